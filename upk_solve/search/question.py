"""A question for the worker, and the findings that it sends back. Both are free of users' names."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from upk_solve.values.graph import Graph, capacities_at
from upk_solve.values.options import Options
from upk_solve.values.problem import Problem
from upk_solve.values.result import Drawing
from upk_solve.workers.worker import Preface

_MOST_EDGES_OF_A_SMALL_GRAPH, _MOST_VERTICES_OF_A_SMALL_GRAPH = 80, 20


@dataclass(frozen=True)
class Known:
    """Bounds from an earlier search. The drawing is verified, and its vertices are numbers."""

    lower: int = 0
    upper: int | None = None
    drawing: Drawing | None = None


@dataclass(frozen=True)
class Question:
    """The problems of one graph for all k. As in `Graph`, an edge of capacity None follows k."""

    base: Problem
    capacity: tuple[int | None, ...]
    known: Known = field(default_factory=Known)

    @staticmethod
    def about(graph: Graph, options: Options) -> "Question":
        problem = graph.problem(0, fixed_rotation=options.fixed_rotation, outer=options.outer)
        return Question(problem, graph.capacity)

    def at(self, k: int) -> Problem:
        return replace(self.base, capacity=capacities_at(k, self.capacity))

    @property
    def per_k(self) -> list[int]:
        """What each k adds to the capacity of each edge."""
        return [int(own is None) for own in self.capacity]

    @property
    def is_large(self) -> bool:
        """May it be worth the second that compiled code takes to load?"""
        return (
            len(self.base.edges) > _MOST_EDGES_OF_A_SMALL_GRAPH
            and self.base.vertex_count > _MOST_VERTICES_OF_A_SMALL_GRAPH
        )

    @property
    def ample_k(self) -> int:
        """If this k is not enough, none is: in a taut drawing no pair crosses as often as n times."""
        return self.base.vertex_count * len(self.base.edges) if None in self.capacity else 0


@dataclass(frozen=True)
class Drawn:
    """A verified drawing that attains `k`."""

    k: int
    drawing: Drawing
    method: str
    details: Mapping[str, Any] = field(default_factory=dict)
    vertex_sets: Mapping[str, list[int]] = field(default_factory=dict)


@dataclass(frozen=True)
class Refuted:
    """There is no drawing for `k`."""

    k: int
    method: str
    details: Mapping[str, Any] = field(default_factory=dict)
    vertex_sets: Mapping[str, list[int]] = field(default_factory=dict)


@dataclass(frozen=True)
class Statistics:
    values: Mapping[str, float]


class StatisticsOfFinding(Statistics, Preface):
    """They go first: they name the solver, and the job may be ended at any finding."""


Finding = Drawn | Refuted | Statistics
