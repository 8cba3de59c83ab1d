"""What a user can say about the input where it does not speak for itself."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypedDict

from upk_solve.formats.graphs.rotations import SOURCES
from upk_solve.values.errors import InputError
from upk_solve.values.notes import excerpt
from upk_solve.values.spelling import did_you_mean

NAMES = ("id", "label")
PARTS = "ancestors:VERTEX, descendants:VERTEX, vertex:VERTEX or cluster:NAME"
_COMMON_CHARSETS = ("utf-8", "utf-16", "latin-1", "cp1250", "cp1251", "cp1252", "mac-roman", "shift_jis")


class ReadKeywords(TypedDict, total=False):
    """The fields of `ReadOptions`, for type checkers."""

    format: str | None
    charset: str | None
    directed: bool
    delimiter: str | None
    header: bool | None
    columns: str | Sequence[str | int] | None
    names: str | None
    rotation_from: str
    keep_na: bool
    only: str | Sequence[str] | None
    without: str | Sequence[str] | None
    contract_cycles: bool
    transitive_reduction: bool


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """Each field is a keyword of `read` and a flag of `upk`; None leaves the matter to the file."""

    format: str | None = None
    charset: str | None = None
    directed: bool = False
    delimiter: str | None = None
    header: bool | None = None
    columns: str | Sequence[str | int] | None = None
    names: str | None = None
    rotation_from: str = "attributes"
    keep_na: bool = False
    only: str | Sequence[str] | None = None
    without: str | Sequence[str] | None = None
    contract_cycles: bool = False
    transitive_reduction: bool = False

    def __post_init__(self) -> None:
        if self.charset is not None:
            try:
                "a".encode(self.charset)
            except (LookupError, ValueError):
                hint = did_you_mean(self.charset, _COMMON_CHARSETS)
                raise InputError(f"unknown charset {excerpt(self.charset)}{hint}") from None
        if self.delimiter is not None and (not self.delimiter or set(self.delimiter) & set('"\n')):
            raise InputError(f"{excerpt(self.delimiter)} cannot be a delimiter")
        if self.columns is not None and not (len(self.column_list) in (2, 3) and all(self.column_list)):
            raise InputError("--columns takes TAIL,HEAD or TAIL,HEAD,CAPACITY, by name or by number from 1")
        if self.names not in (None, *NAMES):
            raise InputError(f"--names takes one of {', '.join(NAMES)}")
        if self.rotation_from not in SOURCES:
            raise InputError(f"--rotation-from takes one of {', '.join(SOURCES)}")
        parts_named(self.only)
        parts_named(self.without)

    @property
    def column_list(self) -> list[str]:
        columns = self.columns.split(",") if isinstance(self.columns, str) else self.columns or ()
        return [str(column).strip() for column in columns]


def parts_named(given: str | Sequence[str] | None) -> list[tuple[str, str]]:
    """The kind and the name of each."""
    parts = []
    for part in [given] if isinstance(given, str) else given or ():
        kind, _, name = str(part).partition(":")
        if kind not in ("ancestors", "descendants", "vertex", "cluster") or not name:
            raise InputError(f"{excerpt(part)} names no part of a graph; write {PARTS}")
        parts.append((kind, name))
    return parts
