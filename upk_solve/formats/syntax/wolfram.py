"""As much of the Wolfram Language as a written graph needs: atoms, lists, `f[x]` and arrows."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from upk_solve.formats.text import limits
from upk_solve.values.errors import InputError
from upk_solve.values.notes import excerpt

_ARROWS = {
    **dict.fromkeys(("->", ":>", "→", "\uf522", r"\[Rule]"), "Rule"),
    **dict.fromkeys(("\uf3d5", r"\[DirectedEdge]"), "DirectedEdge"),
    **dict.fromkeys(("<->", "\uf3d4", "\uf120", r"\[UndirectedEdge]", r"\[TwoWayRule]"), "UndirectedEdge"),
}
_ARROW = "|".join(map(re.escape, _ARROWS))
_TOKEN = re.compile(
    rf"(?P<blank>\s++|\\\n|\(\*.*?(?:\*\)|\Z))|(?P<arrow>{_ARROW})"
    r'|(?P<String>"(?:[^"\\]|\\.)*+")|(?P<Integer>[-+]?[0-9]{1,18}+(?![\w./`]))'
    r"|(?P<Real>[-+]?(?:[0-9]++(?:[./][0-9]*+)?|\.[0-9]++)(?:`[0-9.]*+)?(?:\*\^-?[0-9]++)?(?!\w))"
    rf"|(?P<Symbol>(?:[\w$`]|(?!{_ARROW})\\\[\w++\])++)|(?P<mark>.)",
    re.DOTALL,
)
_ESCAPE = re.compile(r"\\(?::((?![dD][89a-fA-F])[0-9a-fA-F]{4})|([\"\\nt\n]))")
_ESCAPED = {"n": "\n", "t": "\t", "\n": ""}


@dataclass(frozen=True, slots=True)
class Expression:
    """An atom has the head String, Symbol, Integer or Real, and its `text`."""

    head: str
    parts: tuple["Expression", ...]
    line: int
    text: str = ""

    def __str__(self) -> str:
        if self.head == "String":
            return f'"{self.text}"'
        inside = ", ".join(map(str, self.parts))
        return self.text or (f"{{{inside}}}" if self.head == "List" else f"{self.head}[{inside}]")


def parse_expressions(text: str) -> list[Expression]:
    """Those at the top level. Of `g = x`, only `x` is kept."""
    limits.check_parts(text, ",>[{", "commas, arrows and brackets")
    parser = _Parser(text)
    found = []
    while parser.kind != "end":
        if not (parser.takes(";") or parser.takes(",")):
            expression = parser.expression(1)
            if not (expression.head == "Symbol" and parser.takes("=")):
                found.append(expression)
                limits.check_count(len(found), "edges")
    return found


class _Parser:
    def __init__(self, text: str) -> None:
        self._tokens = _tokens(text)
        self._advance()

    def takes(self, mark: str) -> bool:
        if found := (self.kind, self._text) == ("mark", mark):
            self._advance()
        return found

    def expression(self, depth: int) -> Expression:
        limits.check_nesting(depth, self._line)
        left = self._operand(depth)
        if self.kind != "arrow":
            return left
        head = _ARROWS[self._text]
        self._advance()
        return Expression(head, (left, self.expression(depth + 1)), left.line)

    def _operand(self, depth: int) -> Expression:
        kind, text, line = self.kind, self._text, self._line
        if self.takes("{"):
            return Expression("List", self._sequence("}", depth), line)
        if self.takes("("):
            inner = self.expression(depth + 1)
            if not self.takes(")"):
                raise self._unexpected()
            return inner
        if kind in ("mark", "arrow", "end"):
            raise self._unexpected()
        self._advance()
        if kind == "Symbol" and self.takes("["):
            return Expression(text, self._sequence("]", depth), line)
        if kind == "String":
            text = _ESCAPE.sub(lambda e: chr(int(e[1], 16)) if e[1] else _ESCAPED.get(e[2], e[2]), text[1:-1])
        return Expression(kind, (), line, str(int(text)) if kind == "Integer" else text)

    def _sequence(self, closing: str, depth: int) -> tuple[Expression, ...]:
        parts = []
        while not self.takes(closing):
            parts.append(self.expression(depth + 1))
            if not (self.takes(",") or self.takes(";") or self._text == closing):
                raise self._unexpected()
        return tuple(parts)

    def _advance(self) -> None:
        self.kind, self._text, self._line = next(self._tokens)

    def _unexpected(self) -> InputError:
        cause = "it ends too early" if self.kind == "end" else f"{excerpt(self._text)} is out of place"
        return InputError(f"line {self._line}: not a list of Mathematica's rules: {cause}")


def _tokens(text: str) -> Iterator[tuple[str, str, int]]:
    line = 1
    for match in _TOKEN.finditer(text):
        if match.lastgroup != "blank":
            yield str(match.lastgroup), match[0], line
        line += match[0].count("\n")
    yield "end", "", line
