"""Outer-1-planarity of single-source DAGs in linear time. See `docs/internals/outer.md`."""

from collections.abc import Iterator

from upk_solve.methods.bounds import Drawn, Refuted
from upk_solve.methods.method import Method, Report, Role
from upk_solve.methods.outer.refutation import Refutation
from upk_solve.methods.outer.tester import check, decide
from upk_solve.values.features import CAPACITIES, OUTER
from upk_solve.values.options import Options
from upk_solve.values.question import Question


class OuterTester(Method):
    """The linear-time test of the outer model, with no solver."""

    name = "outer-tester"
    handles = frozenset({CAPACITIES, OUTER})
    refutes = True
    role = Role.TEST

    @classmethod
    def check(cls, question: Question, options: Options) -> None:
        check(question.at(question.lowest))
        super().check(question, options)

    def slices(self) -> Iterator[Report]:
        for k in self.bounds.open_ks:
            with self.run.timed("solve"):
                found = decide(self.question.at(k))
            yield Refuted(k, found) if isinstance(found, Refutation) else Drawn(found, k=k)
