"""Edges that may not be crossed must form a planar graph."""

from bisect import bisect_left
from collections.abc import Iterator

from upk_solve.methods.bounds import Refuted
from upk_solve.methods.method import Method, Report, Role
from upk_solve.methods.regions import Core
from upk_solve.values.features import CAPACITIES, OUTER, ROTATION
from upk_solve.values.problem import Problem
from upk_solve.values.question import Question

_FEWEST_EDGES_NOT_PLANAR = 9
_ROUNDS = 3


class Planarity(Method):
    """Test whether the edges that may not be crossed are planar."""

    name = "planarity"
    handles = frozenset({CAPACITIES, ROTATION, OUTER})
    refutes = True
    role = Role.TEST

    @classmethod
    def wants_kernels(cls, question: Question) -> bool:
        return True

    def slices(self) -> Iterator[Report]:
        with self.run.timed("bounds"):
            is_planar = uncrossable_part_is_planar(self.question.base)
        if not is_planar:
            yield Refuted(self.question.lowest)


def uncrossable_part_is_planar(problem: Problem) -> bool:
    return _is_planar(problem, _uncrossable(problem))


def nonplanar_part(problem: Problem) -> list[int]:
    """Few uncrossable edges that are not planar, or none."""
    edges, core = _uncrossable(problem), Core(problem)
    centre = max(problem.vertices, key=core.degree.__getitem__)
    for _ in range(_ROUNDS):
        # The nearest edges that are not planar. The last of them is needed, and is the next centre.
        _, distance = core.ball(centre, len(problem.edges))
        far = {e: max(distance.get(v, problem.vertex_count) for v in problem.edges[e]) for e in edges}
        edges.sort(key=far.__getitem__)
        count = bisect_left(range(len(edges) + 1), True, key=lambda n: not _is_planar(problem, edges[:n]))
        if count > len(edges):
            return []
        del edges[count:]
        centre = problem.edges[edges[-1]][0]
    return sorted(edges)


def _uncrossable(problem: Problem) -> list[int]:
    return [e for e, capacity in enumerate(problem.capacity) if not capacity]


def _is_planar(problem: Problem, edges: list[int]) -> bool:
    pairs = {problem.edges[e] for e in edges}
    if len(pairs) < _FEWEST_EDGES_NOT_PLANAR:
        return True
    import rustworkx

    graph: rustworkx.PyGraph[None, None] = rustworkx.PyGraph()
    graph.extend_from_edge_list(list(pairs))
    return rustworkx.is_planar(graph)
