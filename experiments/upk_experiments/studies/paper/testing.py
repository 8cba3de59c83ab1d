"""Theorems 5 to 8, Corollary 3, and the remark on series-parallel DAGs."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from itertools import combinations, pairwise, permutations

import networkx as nx

from upk_experiments.studies.paper.checks import Check, Solver, each
from upk_solve.families import generate
from upk_solve.hardness import Reduction, validate
from upk_solve.values.graph import Graph
from upk_solve.values.result import decided

_CASES = {"1": "Theorems 5, 6.1", "2": "Theorems 5, 6.2", "3": "Theorems 5, 6.3", "corollary": "Corollary 3"}
_PARTITIONS = {"1,1,1,1,1,1": True, "1,1,1,1,1,3": False}
_WORDS = {True: "yes", False: "no", None: "unknown"}


def checks(solver: Solver) -> Iterator[Check]:
    yield from _hardness(solver)
    answers = solver.solve(generate("random-series-parallel", n=30, count=100), 0)
    claim = "series-parallel, one source and sink"
    yield each(claim, "random-series-parallel-n30", "upward planar", map(decided, answers))
    yield from _outer_model(solver)


def _hardness(solver: Solver) -> Iterator[Check]:
    for case, claim in _CASES.items():
        for items, has_partition in _PARTITIONS.items():
            options = asdict(solver.options) | {"fixed_rotation": Reduction(items, case).fixed_rotation}
            validation = validate(items, case, None, **options)
            holds = None if validation.drawable is None else validation.drawable == has_partition
            expected, found = (
                f"1-planar: {_WORDS[answer]}" for answer in (has_partition, validation.drawable)
            )
            found = "; ".join((found, *validation.faults))
            yield Check(claim, f"items {items}", expected, found, not validation.faults and holds)


def _outer_model(solver: Solver) -> Iterator[Check]:
    for claim, n, expected in (
        ("Theorem 7", 14, "the tester agrees with the solver"),
        ("Theorem 8", 7, "yes exactly if a planarization is acyclic"),
    ):
        graphs = list(generate("random-outer-1-planar", n=n, chords=0.9, count=60))
        by_solver = [decided(result) for result in solver.solve(graphs, 1, outer=True, encoding="circular")]
        if claim == "Theorem 7":
            other = [
                decided(result) for result in solver.solve(graphs, 1, outer=True, encoding="outer-tester")
            ]
        else:
            other = [has_acyclic_outer_planarization(graph) for graph in graphs]
        outcomes = (None if None in pair else pair[0] == pair[1] for pair in zip(by_solver, other))
        remark = f" ({by_solver.count(True)} yes, {by_solver.count(False)} no)"
        yield each(claim, f"random-outer-1-planar-n{n}", expected, outcomes, remark)


def has_acyclic_outer_planarization(graph: Graph) -> bool:
    """Theorem 8's condition, by trying every order of the vertices on a circle."""
    problem = graph.problem(1)
    places = ((0, *rest) for rest in permutations(problem.vertices[1:]))
    return any(_is_good([(place[tail], place[head]) for tail, head in problem.edges]) for place in places)


def _is_good(chords: Sequence[tuple[int, int]]) -> bool:
    crossing: dict[tuple[int, int], str] = {}
    for first, second in combinations(sorted(chords, key=min), 2):
        if min(first) < min(second) < max(first) < max(second):
            if first in crossing or second in crossing:
                return False
            crossing[first] = crossing[second] = f"{first} x {second}"
    paths = ((chord[0], crossing[chord], chord[1]) if chord in crossing else chord for chord in chords)
    return nx.is_directed_acyclic_graph(nx.DiGraph([edge for path in paths for edge in pairwise(path)]))
