"""The fewest crossings in all, by a solver that minimises. See `docs/internals/encodings.md`."""

from collections.abc import Generator, Iterator
from dataclasses import replace

from upk_solve.drawing.sweep import crossing_counts, fits
from upk_solve.kernel import kernel_of
from upk_solve.methods.bounds import Bounds, Drawn, Refuted
from upk_solve.methods.method import Report
from upk_solve.methods.run import Run
from upk_solve.methods.solving import Encoded, context_for, refutation_by
from upk_solve.model import Assignment
from upk_solve.values.errors import Inconclusive


def fewest(name: str, bounds: Bounds, run: Run) -> Iterator[Report]:
    """The model may count too few crossings. So its least objective is a lower bound, which lemmas raise."""
    with run.timed("kernel"):
        kernel = kernel_of(bounds.question.at(bounds.open_ks[-1]), run.rules)
    encoded = Encoded(name, kernel.problem, context_for(name, run), run)
    model, any_total = encoded.encoding.model, replace(kernel.problem, total=None)

    def floor() -> Refuted | int:
        least = min(encoded.solver.floor, bounds.open_ks.stop)
        return refutation_by(name, least - 1, run) if least > bounds.lower else 0

    def solved() -> Generator[Report, None, Assignment | None]:
        task = encoded.solver.solve()
        while True:
            model.ceiling = bounds.open_ks[-1]
            try:
                effort = next(task)
            except StopIteration as end:
                assignment: Assignment | None = end.value
                return assignment
            yield from (floor(), effort)

    while (assignment := (yield from solved())) is not None:
        sweep = encoded.decode(assignment)
        if sweep is not None and fits(any_total, sweep):
            yield Drawn(sweep, k=sum(crossing_counts(any_total, sweep)) // 2, lift=kernel.lift, method=name)
        yield floor()
        is_ruled_out = sum(map(assignment.__getitem__, model.objective)) >= bounds.open_ks.stop
        if not (encoded.refine(assignment, sweep) or is_ruled_out):
            raise Inconclusive(f"the {name} model is satisfiable, but its drawing has too many crossings")
    if not encoded.encoding.refutes:
        raise Inconclusive(f"the {name} model is unsatisfiable, but it may leave out drawings")
    yield refutation_by(name, bounds.open_ks[-1], run)
