"""From the text of a claim to its tree. Nothing in the text is ever run."""

import re
from collections import defaultdict
from collections.abc import Iterable

from upk_solve.model.claims.language import All, Atom, Count, Formula, Kind, Not, any_of
from upk_solve.model.claims.tokens import BadClaim, Token, tokens, written
from upk_solve.values.details import json_names
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph
from upk_solve.values.spelling import did_you_mean

_DEEPEST = 50
_COMPARISON = re.compile(r"([<>=]=|[<>≤≥])(.*)")
_NAME = ("word", "quoted")


class Vocabulary:
    """The vertices and edges of a graph, as claims write them."""

    def __init__(self, graph: Graph) -> None:
        self.names = [str(name) for name in json_names(graph).values()]
        self.vertex_named = {name: v for v, name in enumerate(self.names)}
        self.ends = graph.problem(0).edges
        self.edges_between: dict[tuple[int, int], list[int]] = defaultdict(list)
        for e, ends in enumerate(self.ends):
            self.edges_between[ends].append(e)

    def parse(self, claims: Iterable[str]) -> tuple[Formula, ...]:
        return tuple(_Parser(self, claim).whole() for claim in claims)

    def arrow(self, tail: int, head: int) -> str:
        return f"{written(self.names[tail])}->{written(self.names[head])}"

    def edge(self, e: int) -> str:
        copies = self.edges_between[self.ends[e]]
        return self.arrow(*self.ends[e]) + (f"[{copies.index(e) + 1}]" if len(copies) > 1 else "")


class _Parser:
    """By recursive descent: `not` binds most tightly, then `and`, then `or`, then `implies`."""

    def __init__(self, vocabulary: Vocabulary, claim: str) -> None:
        if not isinstance(claim, str):
            raise InputError(f"a claim is a string, such as 'below(a, b)', not {claim!r}")
        self._known = vocabulary
        self._claim = claim
        self._tokens = tokens(claim)
        self._at = 0

    def whole(self) -> Formula:
        formula = self._implication(0)
        self._expect(("end",), "`and`, `or`, `implies` or the end of the claim")
        return formula

    def _implication(self, depth: int) -> Formula:
        """`a implies b implies c` is `a implies (b implies c)`."""
        parts = [self._alternatives(depth)]
        while self._takes("word", "implies"):
            parts.append(self._alternatives(depth))
        return any_of([*map(Not, parts[:-1]), parts[-1]]) if len(parts) > 1 else parts[0]

    def _alternatives(self, depth: int) -> Formula:
        parts = [self._conjunction(depth)]
        while self._takes("word", "or"):
            parts.append(self._conjunction(depth))
        return any_of(parts) if len(parts) > 1 else parts[0]

    def _conjunction(self, depth: int) -> Formula:
        parts = [self._factor(depth)]
        while self._takes("word", "and"):
            parts.append(self._factor(depth))
        return All(tuple(parts)) if len(parts) > 1 else parts[0]

    def _factor(self, depth: int) -> Formula:
        if depth > _DEEPEST:
            raise self._fault(f"brackets and `not` may be nested only {_DEEPEST} deep")
        if self._takes("word", "not"):
            return Not(self._factor(depth + 1))
        if self._takes("(", "("):
            formula = self._implication(depth + 1)
            self._expect((")",), "`and`, `or`, `implies` or `)`")
            return formula
        word = self._next
        if word.kind != "word" or word.text not in list(Kind):
            raise self._unexpected(
                "cross, crossed, crossings, below, left, `not` or `(`",
                did_you_mean(word.text, [*Kind, "not"]),
            )
        self._at += 1
        self._expect(("(",), f"`(` after {word.text}")
        if word.text == Kind.CROSSINGS:
            return self._count()
        atom = self._arguments(Kind(word.text))
        self._expect((")",), "`)`")
        return atom

    def _count(self) -> Formula:
        start, edges = self._at, [] if self._next.kind == ")" else [self._edge()]
        if edges and self._takes(",", ","):
            edges.append(self._edge())
        if len(set(edges)) < len(edges):
            raise self._fault("crossings takes two different edges", start)
        self._expect((")",), "`)`")
        if not (found := _COMPARISON.fullmatch(self._next.text if self._next.kind == "word" else "")):
            raise self._unexpected("a comparison: >=, <=, ==, < or >, and a number")
        self._at += not found[2]
        if not re.fullmatch(r"[0-9]{1,18}", number := found[2] or self._next.text):
            raise self._unexpected("a whole number from 0 up")
        self._at += 1

        def at_least(n: int) -> Formula:
            return Count(Kind.CROSSINGS, tuple(sorted(edges)), least=n) if n else All(())

        reaches, exceeds = at_least(int(number)), at_least(int(number) + 1)
        one_sided = {">=": reaches, "≥": reaches, ">": exceeds, "<": Not(reaches)}
        one_sided |= dict.fromkeys(("<=", "≤"), Not(exceeds))
        return one_sided.get(found[1], All((reaches, Not(exceeds))))

    def _arguments(self, kind: Kind) -> Atom:
        start = self._at
        read = self._vertex if kind is Kind.BELOW else self._edge
        first = read()
        if kind is Kind.CROSSED:
            return Atom(kind, (first,))
        sort = "vertices" if kind is Kind.BELOW else "edges"
        self._expect((",",), f"a comma, since {kind} takes two {sort}")
        second = read()
        if first == second:
            raise self._fault(f"{kind} takes two different {sort}", start)
        if kind is Kind.BELOW:
            return Atom(kind, vertices=(first, second))
        if kind is Kind.CROSS:
            return Atom(kind, (min(first, second), max(first, second)))
        return Atom(kind, (first, second), (self._common_end(first, second, start),))

    def _common_end(self, e: int, f: int, start: int) -> int:
        common = [v for v, w in zip(self._known.ends[e], self._known.ends[f]) if v == w]
        if not common:
            raise self._fault("left takes two edges with a common tail or a common head", start)
        if not self._takes(",", ","):
            return common[0]
        if (v := self._vertex()) not in common:
            raise self._fault("this is not a common tail or head of the two edges", self._at - 1)
        return v

    def _edge(self) -> int:
        known, start = self._known, self._at
        tail = self._vertex()
        self._expect(("->",), "`->`, since an edge is written TAIL->HEAD")
        head = self._vertex()
        copies, arrow = known.edges_between.get((tail, head), []), known.arrow(tail, head)
        if not copies:
            reverse = f"; there is {known.arrow(head, tail)}" * ((head, tail) in known.edges_between)
            raise self._fault(f"there is no edge {arrow}{reverse}", start)
        choices = f"{arrow}[1]" + f" to {arrow}[{len(copies)}]" * (len(copies) > 1)
        if not self._takes("[", "["):
            if len(copies) > 1:
                raise self._fault(f"there are {len(copies)} parallel edges; write one of {choices}", start)
            return copies[0]
        numbered = {str(number): e for number, e in enumerate(copies, 1)}
        if self._next.text not in numbered:
            raise self._fault(f"there is no such copy, only {choices}")
        e = numbered[self._expect(_NAME, "a number").text]
        self._expect(("]",), "`]`")
        return e

    def _vertex(self) -> int:
        name = self._expect(_NAME, "the name of a vertex").text
        if name not in self._known.vertex_named:
            hint = did_you_mean(name, map(written, self._known.names))
            raise self._fault(f"there is no vertex {written(name)}{hint}", self._at - 1)
        return self._known.vertex_named[name]

    @property
    def _next(self) -> Token:
        return self._tokens[self._at]

    def _takes(self, kind: str, text: str) -> bool:
        taken = self._next[:2] == (kind, text)
        self._at += taken
        return taken

    def _expect(self, kinds: tuple[str, ...], what: str) -> Token:
        if (token := self._next).kind not in kinds:
            raise self._unexpected(what)
        self._at += 1
        return token

    def _unexpected(self, what: str, hint: str = "") -> BadClaim:
        ending = ", but the claim ends" * (self._next.kind == "end")
        return self._fault(f"expected {what}{ending}{hint}")

    def _fault(self, problem: str, since: int | None = None) -> BadClaim:
        """Points at the next token, or at those that were read from `since` on."""
        first, last = (self._at, self._at) if since is None else (since, self._at - 1)
        return BadClaim(self._claim, self._tokens[first].start, self._tokens[last].stop, problem)
