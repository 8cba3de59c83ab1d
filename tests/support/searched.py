"""A search in this process, with all that it has found out."""

from upk_solve.methods.bounds import Bounds
from upk_solve.methods.run import at_most, finish
from upk_solve.search.starting import run_for, scheduler_for
from upk_solve.values.options import Options
from upk_solve.values.question import Question


def searched(graph, k=None, effort=10**9, **keywords):
    """The bounds after at most this effort, and the effort of each method. `graph` may be a question."""
    options = Options(**keywords)
    question = graph if isinstance(graph, Question) else Question.about(graph, options, k)
    scheduler = scheduler_for(bounds := Bounds(question), run_for(question, options))
    finish(at_most(effort, (pause.effort for pause in scheduler.pauses())))
    return bounds, scheduler.effort
