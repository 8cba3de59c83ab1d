"""What a refutation rests on. Each kind says how it is stored, and checks itself as far as it can."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from upk_solve.values.errors import InvalidProof
from upk_solve.values.graph import is_count
from upk_solve.values.problem import Problem

MOST_EDGES_PROVEN_WHOLE = 160
"""The formula of a larger graph is too large for a proof, so its certificate should name a part."""


class Certificate:
    """As it is, this says only that the whole graph was refuted."""

    is_proof: ClassVar[bool] = False
    """`check` proves the no by itself. Any other certificate needs a solver's proof for that."""

    def edges(self) -> list[int] | None:
        """Those that are a no without the others, or None for all."""
        return None

    def check(self, problem: Problem) -> str:
        """Raises `InvalidProof` if it does not hold for the problem. Else it says what was checked."""
        return ""

    def details(self, names: Sequence[str | int]) -> dict[str, Any]:
        """For `Result.details`, where the vertices have these names."""
        return {}


@dataclass(frozen=True)
class Subgraph(Certificate):
    """These edges have no drawing even by themselves."""

    chosen: Sequence[int]

    def edges(self) -> list[int]:
        return sorted(set(self.chosen))

    def check(self, problem: Problem) -> str:
        if not (self.chosen and all(is_count(e) and e < len(problem.edges) for e in self.chosen)):
            raise InvalidProof("it names no edges, or some that the graph does not have")
        return "the graph has these edges"

    def details(self, names: Sequence[str | int]) -> dict[str, Any]:
        return {"lower_bound": {"method": "part", "edges": list(map(int, self.edges()))}}
