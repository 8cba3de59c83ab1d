"""What a search is asked. It is free of users' names."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from upk_solve.values.features import CAPACITIES, fields_set
from upk_solve.values.graph import Graph
from upk_solve.values.options import Options
from upk_solve.values.problem import Problem


@dataclass(frozen=True)
class Question:
    """Which is the least k from `lowest` to `highest` that has a drawing?

    `base` is the problem for k = 0, and each k adds `per_k[e]` to the capacity of edge `e`.
    """

    base: Problem
    per_k: tuple[int, ...]
    lowest: int
    highest: int

    @staticmethod
    def about(graph: Graph, options: Options, k: int | None = None) -> "Question":
        """About this k, or else about all that matter: in a taut drawing no pair crosses n times."""
        base, per_k = graph.problem(0, **options.variant), tuple(int(own is None) for own in graph.capacity)
        if k is not None:
            return Question(base, per_k, k, k)
        return Question(base, per_k, 0, base.vertex_count * len(base.edges) * any(per_k))

    @staticmethod
    def of(problem: Problem, k: int = 0) -> "Question":
        """About one problem, whose capacities are those for this k."""
        return Question(problem, (0,) * len(problem.edges), k, k)

    @property
    def has_one_k(self) -> bool:
        return self.lowest == self.highest

    @cached_property
    def features(self) -> frozenset[str]:
        features = self.base.features.union(fields_set(self, {"base", "per_k", "lowest", "highest"}))
        return features | {CAPACITIES} if len(set(self.per_k)) > 1 else features

    def at(self, k: int) -> Problem:
        if not (k and any(self.per_k)):
            return self.base
        capacity = tuple([own + k * step for own, step in zip(self.base.capacity, self.per_k)])
        return replace(self.base, capacity=capacity)

    def attained_k(self, crossings: Sequence[int]) -> int | None:
        """The least k that allows each edge these crossings, or None if none does."""
        excess = [(count - own, step) for count, own, step in zip(crossings, self.base.capacity, self.per_k)]
        if any(over > 0 and not step for over, step in excess):
            return None
        return max((-(-over // step) for over, step in excess if over > 0), default=0)


@dataclass(frozen=True)
class TotalQuestion(Question):
    """Its k is the number of crossings in all. The capacities stay those of `base`."""

    @staticmethod
    def within(problem: Problem, highest: int) -> "TotalQuestion":
        return TotalQuestion(replace(problem, total=0), (0,) * len(problem.edges), 0, highest)

    def at(self, k: int) -> Problem:
        return replace(self.base, total=k)

    def attained_k(self, crossings: Sequence[int]) -> int | None:
        return None if super().attained_k(crossings) is None else sum(crossings) // 2
