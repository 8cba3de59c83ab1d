"""The bounds on the least k so far. Nothing gets in as an upper bound without passing the verifier."""

from upk_solve.drawing.certified import certified_drawing
from upk_solve.errors import InternalError
from upk_solve.graph import attained_k
from upk_solve.search.question import Drawn, Finding, Question, Refuted
from upk_solve.search.run import Run, Verdict


def check_bounds(lower: int, upper: int | None) -> None:
    if upper is not None and upper < lower:
        raise InternalError(f"k = {lower - 1} was refuted, yet a drawing attains k = {upper}")


class Bracket:
    def __init__(self, question: Question, run: Run) -> None:
        self.question = question
        self.lower = 0
        self.upper: int | None = None
        self._run = run
        self._news: list[Finding] = []

    def record(self, k: int, verdict: Verdict) -> None:
        """Takes in the verdict on the problem for `k`."""
        if verdict.sweep is None:
            self.lower = max(self.lower, k + 1)
            self._news.append(Refuted(k, verdict.method, verdict.details, verdict.vertex_sets))
        else:
            problem = self.question.at(k)
            with self._run.timed("verify"):
                drawing, seen = certified_drawing(problem, verdict.sweep)
            attained = attained_k(seen.counts, self.question.capacity)
            if self.upper is not None and attained >= self.upper:
                return
            self.upper = attained
            details, vertex_sets = {}, {}
            if problem.outer:
                from upk_solve.outer import circular_order

                details["crossing_pairs"] = [sorted(crossing[:2]) for crossing in seen.crossings]
                vertex_sets["circular_order"] = circular_order(problem, verdict.sweep)
            self._news.append(Drawn(attained, drawing, verdict.method, details, vertex_sets))
        check_bounds(self.lower, self.upper)

    def news(self) -> list[Finding]:
        """The findings since the last call."""
        news, self._news = self._news, []
        return news
