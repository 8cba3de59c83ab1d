"""The rows of an edge list, and their cells.

The `csv` module knows neither runs of blanks, arrows nor comments, and lets a stray quote pass.
"""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from upk_solve.formats.text import limits
from upk_solve.values.errors import InputError

SPACE, ARROW, DASH = " ", "->", "--"

_SEPARATORS = {SPACE: r"\s++", ARROW: "--?>|=>|→", DASH: r"<->|--(?!>)|(?<=\s)[-–—](?=\s)"}
_TUPLE = r"\(-?\d++(?:, ?-?\d++)++\)"  # One name, as in the grids of NetworkX.
_SPECIAL = re.compile(r"""["'“(#]|//""")
_OPEN_QUOTE = re.compile(r'(?:^|[,;\t|]) *+"(?:[^"]|"")*+$')
_NUMBER = re.compile(r"[-+]?(?:\d[\d.,]*+|\.\d++)(?:[eE][-+]?\d++)?")
_RULE = re.compile(r'[,;|\s]*+|(?:""[,;\t]?)++|(?=.*(?:---|===))[-=+|:\s]*+')


class Row(NamedTuple):
    line: int
    text: str

    @property
    def is_comment(self) -> bool:
        text = self.text.lstrip()
        return text.startswith(("#", "%", "//")) and not text.startswith("#N/A")


class Quoted(str):
    """A cell that stood in quotes, and so is meant as it is."""


class Missing(str):
    """An empty cell, in place of the mark for a missing value that was `written` there."""

    MARKS = frozenset(("NA", "N/A", "n/a", "#N/A", "<NA>", "NULL", "null", "NaN", "nan", "\\N"))
    written: str

    @staticmethod
    def of(cell: str) -> str:
        if cell not in Missing.MARKS or isinstance(cell, Quoted):
            return cell
        missing = Missing()
        missing.written = cell
        return missing


def rows_of(text: str) -> Iterator[Row]:
    """Without empty rows and rules. A quoted cell may run over several lines."""
    lines = _numbered_lines(text)
    for number, line in lines:
        row = Row(number, line.rstrip("\n"))
        if line.count('"') % 2 and not row.is_comment and _OPEN_QUOTE.search(line):
            parts = [line]
            for _, more in lines:
                parts.append(more)
                if more.count('"') % 2:
                    break
            else:
                raise InputError(f"line {number}: a quotation mark is never closed")
            row = Row(number, "".join(parts).rstrip("\n"))
        limits.check_row(len(row.text), number)
        if not _RULE.fullmatch(row.text):
            yield row


def lines_of(text: str) -> Iterator[Row]:
    """Those that are not blank, each on its own."""
    for number, line in _numbered_lines(text):
        limits.check_row(len(line), number)
        if line.strip():
            yield Row(number, line.rstrip("\n"))


def _numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    limits.check_count(text.count("\n") - text.count("\n\n"), "rows")
    return enumerate((match[0] for match in re.finditer(r".*\n|.+", text)), 1)


def cells_of(text: str, delimiter: str) -> list[str] | None:
    """Trimmed, without a comment or empty cells at the end. None if a quotation mark is out of place."""
    if delimiter in _SEPARATORS:
        text = text.strip() if delimiter == SPACE else text.strip().removesuffix(";").removesuffix(",")
    if delimiter in (ARROW, DASH) or _SPECIAL.search(text):
        cells: list[str] = []
        for quoted, plain, separator in _cell_pattern(delimiter).findall(text):
            if plain.startswith('"'):  # R writes a quotation mark inside quotes as \".
                return cells_of(text.replace('\\"', '""'), delimiter) if '\\"' in text else None
            if delimiter == SPACE and len(cells) >= 2 and plain.startswith(("#", "//")):
                break
            cells.append(Quoted(quoted[1:-1].replace('""', '"')) if quoted else plain.strip())
            if not separator:
                break
    else:
        cells = text.split() if delimiter == SPACE else [cell.strip() for cell in text.split(delimiter)]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


@cache
def _cell_pattern(delimiter: str) -> re.Pattern[str]:
    separator = _SEPARATORS.get(delimiter, re.escape(delimiter))
    padding = "" if delimiter == SPACE else rf"(?:(?!{separator})\s)*+"
    end = r"\Z|(?<=\s)(?:#|//)(?:\s|\Z)"
    plain = rf"(?:{_TUPLE}|(?!{separator}|{end}).)*+"
    # An apostrophe is common within a name, so only "double quotes" can hide a comma or the like.
    single = "[^']*+" if delimiter in _SEPARATORS else rf"(?:(?!{separator})[^'])*+"
    quoted = rf""""(?:[^"]|"")*+"|'{single}'|“[^“”]*+”"""
    cell = rf"{padding}(?:({quoted}){padding}(?={separator}|{end})|({plain}))({separator})?"
    return re.compile(cell, re.DOTALL)
