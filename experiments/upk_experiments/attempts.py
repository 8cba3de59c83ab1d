"""When a recorded run is done again, and which of its records then counts."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from upk_experiments.outcomes import FAILED_CHECK, outcome_of
from upk_solve.values.result import Stop

# How a bug in a plug-in or an outside solver shows. A limit is left out: a second try would favour it.
_FAULTS = (Stop.CRASHED, Stop.BAD_INPUT, Stop.INCONCLUSIVE)
FROM_A_FILE = "file-"
"""How the hash of a run's code starts if a plug-in is a plain file, which its author is still changing."""


class Attempt(NamedTuple):
    """Of the records of one run, those with the highest `number` count."""

    number: int
    outcome: str
    code: str | None

    @staticmethod
    def of(record: Mapping[str, Any]) -> "Attempt":
        number = record.get("attempt")
        return Attempt(
            number if isinstance(number, int) else 1, outcome_of(record["result"]), record.get("code")
        )

    def replaces(self, other: "Attempt | None") -> bool:
        return other is None or self.number > other.number

    def is_due_again(self, code: str | None) -> bool:
        """A failed check is never the end of a run, wherever its cause was mended."""
        follows_code = self.outcome in _FAULTS or str(code).startswith(FROM_A_FILE)
        return self.outcome == FAILED_CHECK or (follows_code and self.code != code)

    def is_like(self, other: "Attempt") -> bool:
        return (self.outcome, self.code) == (other.outcome, other.code)
