"""Checks a certificate of bounds on the upward local crossing number:  python -I -S check.py FOLDER

It prints the statement that it has checked and exits 0, or says what fails and exits 1. It needs Python 3.11
and no other code.

An upward drawing maps the vertices to distinct points, and each edge to a strictly rising curve from its tail
to its head that meets no other vertex. Any other common point of two edges is a crossing, even if they only
touch. A drawing has k if no edge has more crossings than its capacity: its own if it has one, and else k.

    1. The upper bound is a drawing, whose crossings are counted.
    2. The lower bound is a formula. Each variable is a statement about a drawing, and each clause is a case
       of one of six facts. So a drawing would satisfy the formula, but
    3. an LRAT proof shows that nothing does.
    4. Or the lower bound is a complete bipartite graph in the graph, which needs more crossings than fit.

The facts and the count are proven in the manual of upk-solve, under "Certificates".
"""

import json
import sys
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import combinations, pairwise, permutations
from math import comb
from pathlib import Path
from typing import Any

Pair = tuple[int, int]
Route = list[Pair]


class Failure(Exception):
    pass


def require(condition: object, failure: str) -> None:
    if not condition:
        raise Failure(failure)


def natural(value: Any, below: float = float("inf")) -> int:
    require(type(value) is int and 0 <= value < below, f"{value!r} is not a number in its range")
    return int(value)


class Graph:
    """Vertices and edges are numbered from 0, in the order of the file."""

    def __init__(self, given: dict[str, Any], fixed_rotation: bool) -> None:
        self.names = [str(name) for name in given["vertices"]]
        number = {name: v for v, name in enumerate(self.names)}
        require(len(number) == len(self.names), "two vertices have the same name")
        self.edges = [(number[str(tail)], number[str(head)]) for tail, head in given["edges"]]
        self.own = given.get("capacity", [None] * len(self.edges))
        require(len(self.own) == len(self.edges), "there is not one capacity for each edge")
        self.at: list[list[int]] = [[] for _ in self.names]
        for e, (tail, head) in enumerate(self.edges):
            self.at[tail].append(e)
            self.at[head].append(e)
        self.fixed_rotation = fixed_rotation
        for v, name in enumerate(self.names if fixed_rotation else ()):
            if len(self.at[v]) > 2:
                around = [self._edge_to(v, entry) for entry in given["rotation"][name]]
                require(sorted(around) == self.at[v], f"the rotation at {name!r} does not list its edges")
                self.at[v] = around  # Counterclockwise.
        self._reached: dict[int, set[int]] = {}

    def _edge_to(self, v: int, entry: Any) -> int:
        """An entry is a neighbour, or a neighbour and which of the parallel edges to it is meant."""
        name, copy = entry if isinstance(entry, list) else (entry, 0)
        return [e for e in self.at[v] if self.names[sum(self.edges[e]) - v] == str(name)][natural(copy)]

    def capacity(self, e: int, k: int) -> int:
        return k if self.own[e] is None else natural(self.own[e])

    def reached_from(self, start: int) -> set[int]:
        """By a directed path, which may be empty."""
        if start not in self._reached:
            reached, queue = {start}, [start]
            for v in queue:
                heads = {self.edges[e][1] for e in self.at[v]} - reached
                reached |= heads
                queue += heads
            self._reached[start] = reached
        return self._reached[start]

    def allows_cycle(self, v: int, edges: list[int]) -> bool:
        """May these edges follow one another counterclockwise round v?"""
        places = [self.at[v].index(e) for e in edges]
        return not self.fixed_rotation or sum(a > b for a, b in pairwise(places + places[:1])) <= 1


# 1. The upper bound


def check_drawing(graph: Graph, drawing: dict[str, Any], k: int) -> None:
    def point(given: Any) -> Pair:
        x, y = given
        require(type(x) is int and type(y) is int, f"{given!r} is not a point of the grid")
        return x, y

    points = [point(drawing["vertices"][name]) for name in graph.names]
    routes = [list(map(point, route)) for route in drawing["edges"]]
    require(len(set(points)) == len(points), "two vertices are drawn at one point")
    require(len(routes) == len(graph.edges), "there is not one curve for each edge")
    for e, ((tail, head), route) in enumerate(zip(graph.edges, routes)):
        require((route[0], route[-1]) == (points[tail], points[head]), f"edge {e} misses an end")
        require(len(route) > 1 and all(a[1] < b[1] for a, b in pairwise(route)), f"edge {e} does not rise")
        passed = (x == x_at(route, y) for x, y in points if route[0][1] < y < route[-1][1])
        require(not any(passed), f"edge {e} runs through a vertex")
    load: Counter[int] = Counter()
    reach = [(min(route)[0], max(route)[0]) for route in routes]
    for e, f in combinations(range(len(routes)), 2):
        if reach[e][0] <= reach[f][1] and reach[f][0] <= reach[e][1]:
            load.update(dict.fromkeys((e, f), crossings(routes[e], routes[f])))
    for e in range(len(routes)):
        require(load[e] <= graph.capacity(e, k), f"edge {e} has {load[e]} crossings, which is too many")
    for v, (_, y) in enumerate(points):
        # Counterclockwise: the incoming edges from left to right, then the outgoing ones from right to left.
        incoming = sorted((x_at(routes[e], y - 1, -2), e) for e in graph.at[v] if graph.edges[e][1] == v)
        outgoing = sorted((x_at(routes[e], y + 1, 0), e) for e in graph.at[v] if graph.edges[e][0] == v)
        around = [e for _, e in incoming + outgoing[::-1]]
        require(graph.allows_cycle(v, around), f"the rotation at {graph.names[v]!r} is not the given one")


def x_at(route: Route, y: int, segment: int | None = None) -> Fraction:
    """Where a curve is at the height y."""
    i = max(bisect_left(route, y, key=lambda point: point[1]) - 1, 0) if segment is None else segment
    (x0, y0), (x1, y1) = route[i], route[i + 1]
    return Fraction(x0 * (y1 - y) + x1 * (y - y0), y1 - y0)


def crossings(one: Route, other: Route) -> int:
    """Between two heights at which either bends, both curves are straight."""
    low, high = max(one[0][1], other[0][1]), min(one[-1][1], other[-1][1])
    gaps = [x_at(one, y) - x_at(other, y) for y in sorted({y for _, y in one + other if low <= y <= high})]
    require(all(a or b for a, b in pairwise(gaps)), "two edges overlap")
    # At `low` and `high` one of the two ends, so a common point there is a vertex of both.
    return sum(gap == 0 for gap in gaps[1:-1]) + sum(a * b < 0 for a, b in pairwise(gaps))


# 2. The formula

START, END = "start", "end"


class Case:
    """What would hold in a drawing that makes a clause false. A fact must show that there is no such drawing.

    The vertices of the drawing are at distinct heights. The statements are:

        ["true"]
        ["below", u, v]         u is lower than v.
        ["left", e, v]          e starts below v, ends above it, and passes it on the left. Likewise "right".
        ["starts-left", e, f]   e is left of f just above the bottom of their common heights.
        ["ends-left", e, f]     the same just below the top. With no common heights, both say e < f.
        ["crossings", pairs, n] these pairs of edges cross at least n times in all.
    """

    def __init__(self, graph: Graph, k: int, statements: Iterable[tuple[list[Any], bool]]) -> None:
        self.graph, self.k = graph, k
        self.is_absurd = False
        self.below: set[Pair] = set()
        self.passes: dict[tuple[str, int, int], bool] = {}
        self.left_of: set[tuple[str, int, int]] = set()
        self.at_least: list[tuple[set[Pair], int]] = []
        self.fewer_than: list[tuple[set[Pair], int]] = []
        for statement, holds in statements:
            match statement:
                case ["true"]:
                    self.is_absurd |= not holds
                case ["below", u, v]:
                    u, v = self._two(u, v, len(graph.names))
                    self.below.add((u, v) if holds else (v, u))
                case ["left" | "right" as side, e, v]:
                    self.passes[side, natural(e, len(graph.edges)), natural(v, len(graph.names))] = holds
                case ["starts-left" | "ends-left" as kind, e, f]:
                    e, f = self._two(e, f, len(graph.edges))
                    moment = START if kind == "starts-left" else END
                    self.left_of.add((moment, e, f) if holds else (moment, f, e))
                case ["crossings", pairs, n]:
                    named = (self._two(e, f, len(graph.edges)) for e, f in pairs)
                    unordered = {(min(pair), max(pair)) for pair in named}
                    (self.at_least if holds else self.fewer_than).append((unordered, natural(n)))
                case _:
                    raise Failure(f"{statement!r} is no statement")

    @staticmethod
    def _two(a: Any, b: Any, count: int) -> Pair:
        require(natural(a, count) != natural(b, count), f"a statement needs two different numbers, not {a}")
        return a, b

    def is_impossible(self) -> bool:
        facts = self.heights, self.sides, self.rotation, self.ends, self.changes, self.sums
        return self.is_absurd or any(fact() for fact in facts)

    def heights(self) -> bool:
        """Fact 1. An edge rises from its tail, past any vertex, to its head. Nothing rises in a circle."""
        steps = set(self.below)
        for (_, e, v), holds in self.passes.items():
            steps |= {(self.graph.edges[e][0], v), (v, self.graph.edges[e][1])} if holds else set()
        reached_from = self.graph.reached_from
        while (kept := {a for a in steps if any(a[0] in reached_from(b[1]) for b in steps)}) != steps:
            steps = kept
        return bool(steps)

    def sides(self) -> bool:
        """Fact 2. An edge that starts below a vertex and ends above it passes it on exactly one side."""
        for _, e, v in self.passes:
            left, right = self.passes.get(("left", e, v)), self.passes.get(("right", e, v))
            tail, head = self.graph.edges[e]
            if (left and right) or (left is right is False and {(tail, v), (v, head)} <= self.below):
                return True
        return False

    def rotation(self) -> bool:
        """Fact 3. Counterclockwise round a vertex come its incoming edges from left to right, and then its
        outgoing ones from right to left. Any three must follow the given rotation, if there is one."""
        graph = self.graph

        def is_possible(v: int, around: tuple[int, ...]) -> bool:
            for e, f in combinations(around, 2):
                enter = graph.edges[e][1] == v, graph.edges[f][1] == v
                denial = (END, f, e) if all(enter) else (START, e, f) if not any(enter) else None
                if enter == (False, True) or denial in self.left_of:
                    return False
            return graph.allows_cycle(v, list(around))

        named = {e for _, *pair in self.left_of for e in pair}
        for v in {v for e in named for v in graph.edges[e]} if len(named) <= 3 else ():
            for three in ({*named, e} for e in graph.at[v] if named.issubset(graph.at[v])):
                if len(three) == 3 and not any(is_possible(v, order) for order in permutations(three)):
                    return True
        return False

    def witnesses(self, e: int, f: int) -> Iterator[str | int]:
        """The moments at which e is left of f: the start, the end, or the height of a vertex."""
        yield from (moment for moment in (START, END) if (moment, e, f) in self.left_of)
        for v in {v for _, _, v in self.passes}:
            left, right = self.passes.get(("left", e, v)), self.passes.get(("right", f, v))
            (a, b), (c, d) = self.graph.edges[e], self.graph.edges[f]
            if (left and v == c) or (right and v == a):
                yield START
            elif (left and v == d) or (right and v == b):
                yield END
            elif left and right:
                yield v

    def ends(self) -> bool:
        """Fact 4. If an edge passes the tail or the head of another, that shows how the two start or end."""
        return any(moment in self.witnesses(f, e) for moment, e, f in self.left_of)

    def changes(self) -> bool:
        """Fact 5. Each time that two edges change places, they cross."""

        def most_changes(moment: str | int, same: set[str | int], opposite: set[str | int]) -> int:
            later = (
                m for m in opposite - {moment} if moment == START or m == END or (moment, m) in self.below
            )
            return max((1 + most_changes(m, opposite, same) for m in later), default=0)

        for pairs, n in self.fewer_than:
            for e, f in permutations(min(pairs)) if len(pairs) == 1 else ():
                same, opposite = set(self.witnesses(e, f)), set(self.witnesses(f, e))
                if any(most_changes(moment, same, opposite) >= n for moment in same):
                    return True
        return False

    def sums(self) -> bool:
        """Fact 6. The crossings of different pairs add up, and no edge has more than its capacity."""
        pairs = [pair for some, _ in self.at_least for pair in some]
        if not pairs or len(set(pairs)) < len(pairs):
            return False
        total = sum(n for _, n in self.at_least)
        common = set(pairs[0]).intersection(*pairs)
        too_many = any(total > self.graph.capacity(e, self.k) for e in common)
        return too_many or any(all_pairs.issuperset(pairs) and total >= n for all_pairs, n in self.fewer_than)


def numbers_in(path: Path) -> Iterator[list[str]]:
    with path.open() as lines:
        yield from (words for words in map(str.split, lines) if words and words[0] != "c")


def justified_clauses(graph: Graph, k: int, variables: list[list[Any]], path: Path) -> list[list[int]]:
    """Variable i stands for `variables[i - 1]`."""
    header, *lines = numbers_in(path)
    require(header == ["p", "cnf", str(len(variables)), str(len(lines))], "the formula has a wrong header")
    clauses = []
    for number, words in enumerate(lines, 1):
        *clause, end = map(int, words)
        require(end == 0 and 0 not in clause, f"clause {number} does not end at its only 0")
        case = Case(graph, k, ((variables[abs(x) - 1], x < 0) for x in clause))
        require(case.is_impossible(), f"clause {number} is no case of a fact about drawings")
        clauses.append(clause)
    return clauses


# 3. The proof


def check_lrat(formula: list[list[int]], path: Path) -> None:
    """A step adds a clause. If that were false, each hint would force a literal, and the last be false."""
    clauses = dict(enumerate(formula, 1))
    for number, *words in numbers_in(path):
        if words[0] == "d":  # To keep a clause does no harm.
            continue
        numbers = list(map(int, words))
        clause, hints = numbers[: numbers.index(0)], numbers[numbers.index(0) + 1 : -1]
        false = set(clause)
        for hint in hints:
            open_literals = [x for x in clauses[hint] if x not in false]
            if not open_literals:
                break
            require(len(open_literals) == 1, "a hint of the proof forces nothing")
            false.add(-open_literals[0])
        else:
            raise Failure(f"step {number} of the proof does not follow from its hints")
        if not clause:
            return
        clauses[int(number)] = clause
    raise Failure("the proof does not reach the empty clause")


# 4. The count


def crossings_of_biclique(a: int, t: int) -> int:
    """At most cr(K(a, t)): Kleitman's theorem (1970) up to a side of 6, and above that its average."""
    a, t = sorted((a, t))
    if a <= 6:
        return (a // 2) * ((a - 1) // 2) * (t // 2) * ((t - 1) // 2)
    return -(-crossings_of_biclique(6, t) * comb(a, 2) // comb(6, 2))


def check_count(graph: Graph, k: int, hubs: list[int], leaves: list[int], paths: list[list[Any]]) -> None:
    """`paths[i][j]` joins hub i to leaf j. Paths can cross where their edges do, and where they meet."""
    require([len(star) for star in paths] == [len(leaves)] * len(hubs), "a path is missing")
    on_edge: Counter[int] = Counter()
    at_vertex: Counter[int] = Counter()
    stretches = 0  # That paths from different hubs have in common. Each has one vertex more than edges.
    for hub, star in zip(hubs, paths):
        vertices = []
        for leaf, path in zip(leaves, star):
            walk = [natural(hub, len(graph.names))]
            for e in path:
                require(natural(e) in graph.at[walk[-1]], "a path is not connected")
                walk.append(sum(graph.edges[e]) - walk[-1])
            require(walk[-1] == leaf and len(set(walk)) == len(walk), "a path misses its leaf, or has a loop")
            vertices += walk
        edges = [e for path in star for e in path]
        stretches += sum(at_vertex[v] for v in vertices) - sum(on_edge[e] for e in edges)
        at_vertex.update(vertices)
        on_edge.update(edges)
    in_vertices = stretches - len(leaves) * comb(len(hubs), 2)  # No two paths cross at their common leaf.
    on_edges = sum(graph.capacity(e, k) * count**2 for e, count in on_edge.items()) // 2
    needed = crossings_of_biclique(len(hubs), len(leaves))
    require(needed > in_vertices + on_edges, f"the paths allow the {needed} crossings that are needed")


def checked_statement(folder: Path) -> str:
    given = json.loads((folder / "certificate.json").read_text(encoding="utf-8"))
    require(given["format"] == 1, "this is not format 1")
    require(given["question"] in ({"fixed_rotation": True}, {"fixed_rotation": False}), "an unknown question")
    graph = Graph(given["graph"], given["question"]["fixed_rotation"])
    lower, upper = natural(given["lower"]), given["upper"]
    require(lower or upper is not None, "it has no bound")
    if upper is not None:
        check_drawing(graph, given["drawing"], natural(upper))
    if lower and "count" in given:
        check_count(graph, lower - 1, *(given["count"][key] for key in ("hubs", "leaves", "paths")))
    elif lower:
        formula = justified_clauses(graph, lower - 1, given["variables"], folder / "formula.cnf")
        check_lrat(formula, folder / "proof.lrat")
    return statement_of(given)


def statement_of(given: dict[str, Any]) -> str:
    graph, lower, upper = given["graph"], given["lower"], given["upper"]
    findings = [f"an upward drawing with k = {upper}"] * (upper is not None)
    findings += [f"no upward drawing with k = {lower - 1}"] * (lower > 0)
    conditions = [", with the given rotation"] * given["question"]["fixed_rotation"]
    if any(own is not None for own in graph.get("capacity", ())):
        conditions.append(", within the edges' own capacities")
    size = f"{len(graph['vertices'])} vertices, {len(graph['edges'])} edges"
    return f"The graph in certificate.json ({size}) has {' and '.join(findings)}{''.join(conditions)}."


def main(words: list[str]) -> int:
    try:
        print("Checked.", checked_statement(Path(words[0]) if words else Path(__file__).parent))
    except Failure as failure:
        print(f"FAILED: {failure}")
    except Exception as error:
        print(f"FAILED: a file is missing or malformed: {type(error).__name__}: {error}")
    else:
        return 0
    return 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
