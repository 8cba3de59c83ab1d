"""The words of a claim, and errors that point at one."""

import json
import re
import unicodedata
from typing import NamedTuple

from upk_solve.values.errors import InputError

_ARROWS = "->|→"
_BARE = rf"""(?!['"])(?:(?!{_ARROWS})[^\s()\[\],"])+"""
_TOKEN = re.compile(
    rf"""(?P<arrow>{_ARROWS})|(?P<mark>[()\[\],])|(?P<word>{_BARE})"""
    r"""|(?P<quoted>"(?:[^"\\]|\\.)*"|'[^']*')|(?P<unclosed>\S)""",
    re.DOTALL,
)
_SHOWN_AROUND = 60


class Token(NamedTuple):
    """`kind` is `word`, `quoted`, `->`, `end`, or the bracket or comma itself."""

    kind: str
    text: str
    start: int
    stop: int


class BadClaim(InputError):
    """The message goes on with the claim, and a line that points at `claim[start:stop]`."""

    def __init__(self, claim: str, start: int, stop: int, problem: str) -> None:
        super().__init__(claim, start, stop, problem)
        self.claim, self.start, self.stop, self.problem = claim, start, stop, problem

    def __str__(self) -> str:
        line = "".join(c if c.isprintable() else " " for c in self.claim)
        first, stop = max(0, self.start - _SHOWN_AROUND), min(self.stop, self.start + _SHOWN_AROUND)
        before = "..." * bool(first) + line[first : self.start]
        after = line[self.start : stop + _SHOWN_AROUND] + "..." * (len(line) > stop + _SHOWN_AROUND)
        pointer = " " * _width(before) + "^" * max(1, _width(line[self.start : stop]))
        return f"bad claim, at column {self.start + 1}: {self.problem}\n  {before}{after}\n  {pointer}"


def tokens(claim: str) -> list[Token]:
    found = []
    for match in _TOKEN.finditer(claim):
        kind, text = str(match.lastgroup), match[0]
        if kind == "unclosed":
            raise BadClaim(claim, *match.span(), "this quote is not closed")
        if kind == "quoted":
            try:
                text = json.loads(text, strict=False) if text[0] == '"' else text[1:-1]
            except ValueError:
                raise BadClaim(claim, *match.span(), r"within double quotes, write \ as \\") from None
        found.append(Token({"arrow": "->", "mark": text}.get(kind, kind), text, *match.span()))
    return [*found, Token("end", "", len(claim), len(claim))]


def written(name: object) -> str:
    """A vertex's name as a claim takes it."""
    text = str(name)
    if not text.isprintable():
        return json.dumps(text)
    return text if re.fullmatch(_BARE, text) else json.dumps(text, ensure_ascii=False)


def _width(text: str) -> int:
    """In the columns of a terminal."""
    return sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in text if not unicodedata.combining(c))
