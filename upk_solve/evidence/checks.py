"""What `verify` returns."""

from dataclasses import dataclass
from enum import StrEnum


class Outcome(StrEnum):
    VERIFIED = "verified"
    UNCHECKED = "unchecked"
    FAILED = "failed"


@dataclass(frozen=True)
class Check:
    statement: str
    outcome: Outcome
    reason: str


@dataclass(frozen=True)
class Audit:
    """True if no check failed. Only `verified` says that every claim was checked as well.

    `not_checked` names the fields of the result that no check covers, such as its time.
    """

    claims: tuple[Check, ...]
    not_checked: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return all(claim.outcome is not Outcome.FAILED for claim in self.claims)

    @property
    def verified(self) -> bool:
        return bool(self.claims) and all(claim.outcome is Outcome.VERIFIED for claim in self.claims)
