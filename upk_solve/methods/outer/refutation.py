"""Why a graph has no upward outer drawing."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from typing import Any

from upk_solve.verification.certificates import Certificate


@dataclass(frozen=True)
class Refutation(Certificate):
    """The vertices of a `block` that has no drawing, and the few of them at which a `condition` fails.

    `condition` is "C1", "C3", "C4", "C5" or "acyclicity", and `reason` says it in a sentence.
    """

    condition: str
    reason: str
    block: tuple[int, ...]
    witness: tuple[int, ...]

    def details(self, names: Sequence[str | int]) -> dict[str, Any]:
        named = {key: [names[v] for v in getattr(self, key)] for key in ("block", "witness")}
        return vars(self) | named


class Fault(Enum):
    """The condition and the reason of each kind of refutation."""

    RIGID = "C1", "the block has a rigid part other than K4"
    CROWDED = "C1", "more than four parts hang between the same two vertices"
    NO_DIAGONALS = "C3", "a K4 has no two opposite edges that can cross"
    NO_END_EDGES = "C4", "parts between the same two vertices must cross, but lack end edges that can"
    CONTESTED = "C5", "every choice of crossings has two parts that cross the same edge"
    CYCLIC = "acyclicity", "a crossing is needed, and every possible one closes a directed cycle"


class Violation(Exception):
    """Ends the work on one block."""

    def __init__(self, fault: Fault, *witness: int) -> None:
        super().__init__(fault)
        self.fault = fault
        self.witness = witness
