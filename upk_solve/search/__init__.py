"""Floor 3: which method runs when, from a graph to a result. See `docs/internals/search.md`."""

from upk_solve.drawing.sweep import Sweep
from upk_solve.methods.bounds import Bounds
from upk_solve.methods.run import Run, finish
from upk_solve.search.starting import obstacle_of, scheduler_for
from upk_solve.values.options import Options
from upk_solve.values.problem import Problem
from upk_solve.values.question import Question


def decide(problem: Problem, options: Options | None = None) -> Sweep | None:
    """A drawing, not yet verified, or None. Runs in this process, with no limits and no compiled code."""
    bounds = Bounds(Question.of(problem))
    finish(scheduler_for(bounds, Run(options or Options())).pauses())
    if bounds.is_open:
        raise obstacle_of(bounds)
    sweep = bounds.drawn and bounds.drawn.lifted()
    assert sweep is None or isinstance(sweep, list), "only compiled code packs"
    return sweep
