"""What methods find out about a question, and the bounds that follow."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass, field
from typing import TYPE_CHECKING, Any

from upk_solve.drawing.sweep import Sweep, crossing_counts, is_simple_enough
from upk_solve.values.errors import InternalError, InvalidProof, UpkError
from upk_solve.values.graph import is_count
from upk_solve.values.question import Question
from upk_solve.values.result import Drawing
from upk_solve.verification.certificates import Certificate

if TYPE_CHECKING:
    from upk_solve.drawing.packed import PackedSweep


@dataclass(frozen=True)
class Drawn:
    """A drawing, not yet verified. Its crossings are counted unless the method names a `k` that it fits.

    A method that draws a kernel gives `lift`, which is called only if the drawing is ever needed.
    """

    sweep: "Sweep | PackedSweep"
    _: KW_ONLY
    k: int | None = None
    lift: Callable[[Any], Any] | None = None
    method: str = ""

    def lifted(self) -> "Sweep | PackedSweep":
        return self.lift(self.sweep) if self.lift else self.sweep


@dataclass(frozen=True)
class Refuted:
    """There is no drawing for `k`. `trusted` names a plug-in on whose word that rests."""

    k: int
    certificate: Certificate = field(default_factory=Certificate)
    _: KW_ONLY
    method: str = ""
    trusted: str = ""


class Bounds:
    """The least k is at least `lower`, and at most `upper` unless that is None.

    They may come from an earlier search, and `start` is then its drawing. Else it may be the input's sketch.
    """

    def __init__(
        self, question: Question, lower: int = 0, upper: int | None = None, start: Drawing | None = None
    ) -> None:
        self.question = question
        self.lower, self.upper, self.start = lower, upper, start
        self.drawn: Drawn | None = None
        self.refuted: Refuted | None = None
        self.obstacles: list[UpkError] = []
        """Why methods have given up."""

    @property
    def open_ks(self) -> range:
        """Those of the question that are neither refuted nor drawn."""
        highest = self.question.highest if self.upper is None else self.upper - 1
        return range(max(self.lower, self.question.lowest), highest + 1)

    @property
    def is_open(self) -> bool:
        return bool(self.open_ks)

    def take(self, report: Drawn | Refuted) -> bool:
        """Says whether it moves a bound."""
        moves = self._take_drawing(report) if isinstance(report, Drawn) else self._take_refutation(report)
        check_bounds(self.lower, self.upper)
        return moves

    def _take_drawing(self, drawn: Drawn) -> bool:
        if (k := drawn.k) is None:
            if not isinstance(sweep := drawn.lifted(), list):
                raise InternalError(f"{drawn.method} drew {type(sweep).__name__}, but a sweep is a list")
            if is_simple_enough(self.question.base, sweep):
                k = self.question.attained_k(crossing_counts(self.question.base, sweep))
        if k is None or k >= self.open_ks.stop or self.question.base.is_impossible:
            return False
        self.upper, self.drawn = k, drawn
        return True

    def _take_refutation(self, refuted: Refuted) -> bool:
        if not (is_count(refuted.k) and isinstance(refuted.certificate, Certificate)):
            raise InternalError(f"a refutation has a k from 0 up and maybe a certificate, unlike {refuted}")
        if refuted.k < self.open_ks.start:
            return False
        try:
            refuted.certificate.check(self.question.at(refuted.k))
        except InvalidProof as error:
            raise InternalError(f"the certificate of {refuted.method} fails: {error}") from error
        self.lower, self.refuted = int(refuted.k) + 1, refuted
        return True


def check_bounds(lower: int, upper: int | None) -> None:
    if upper is not None and upper < lower:
        raise InternalError(f"k = {lower - 1} was refuted, yet a drawing attains k = {upper}")
