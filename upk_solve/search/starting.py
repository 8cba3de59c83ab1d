"""Setting the chosen methods to work on a question, and saying why they have left it open."""

from upk_solve.methods import choice
from upk_solve.methods.bounds import Bounds
from upk_solve.methods.exact import Exact
from upk_solve.methods.heuristic import may_compile
from upk_solve.methods.method import Method, Role
from upk_solve.methods.run import Run, Task
from upk_solve.search.kernels import HighestK, Kernels, LowestK
from upk_solve.search.scheduler import Scheduler
from upk_solve.values.errors import Inconclusive, LimitExceeded, Unsupported, UpkError
from upk_solve.values.options import AUTO, Options
from upk_solve.values.problem import Problem
from upk_solve.values.question import Question


def run_for(question: Question, options: Options) -> Run:
    return Run(options, may_compile=may_compile(question.base, options), ask=_ask_solvers)


def scheduler_for(bounds: Bounds, run: Run) -> Scheduler:
    """Those that draw or test the whole graph have their first turn before any kernel is made."""
    question, scheduler = bounds.question, Scheduler(run)
    chosen = covering_methods(question, run.options)
    searching = [method for method in chosen if method.role is not Role.TEST]
    run.has_one_solver = searching == [Exact] and run.options.encoding != AUTO
    on_kernels = [method for method in chosen if method.wants_kernels(question)]
    methods = [method(bounds, run) for method in chosen if method not in on_kernels]
    if run.may_compile and not question.has_one_k:
        tests = [method for method in on_kernels if method.role is Role.TEST]
        methods[:0] = [LowestK(bounds, run, tests)] if tests else []
    if on_kernels:
        methods.append(Kernels(bounds, run, on_kernels))
        base = question.base
        may_never_fit = (
            0 in question.per_k or base.is_impossible or (base.simple and base.rotation is not None)
        )
        if may_never_fit and not question.has_one_k:
            methods.append(HighestK(bounds, run, on_kernels))
    for method in methods:
        scheduler.start_checked(method)
    return scheduler


def covering_methods(question: Question, options: Options) -> list[type[Method]]:
    """Raises `Unsupported` if there is none, or if the encoding refuses and no plug-in stands in."""
    covering, refusals = [], {}
    for method in map(choice.method_named, choice.method_names(options)):
        try:
            method.check(question, options)
        except Unsupported as error:
            refusals[method] = choice.refusal(method, question, options, error)
        else:
            covering.append(method)
    main = choice.method_of_encoding(options.encoding)
    if main in refusals and (options.encoding != AUTO or all(map(choice.is_built_in, covering))):
        raise refusals[main]
    for method, reason in refusals.items():
        if not (covering and choice.is_built_in(method)):  # A plug-in was asked for by name.
            raise reason
    return covering


def obstacle_of(bounds: Bounds) -> UpkError:
    """The most telling reason why the question is still open."""
    for kind in (LimitExceeded, Inconclusive):
        if found := [obstacle for obstacle in bounds.obstacles if isinstance(obstacle, kind)]:
            return found[0]
    if bounds.obstacles:
        return Inconclusive(f"k = {bounds.open_ks.start} cannot be tried: {bounds.obstacles[-1]}")
    return Inconclusive("the chosen methods get no further")


def _ask_solvers(problem: Problem, run: Run) -> Task[Bounds]:
    bounds, scheduler = Bounds(Question.of(problem)), Scheduler(run)
    chosen = {Exact.name, *choice.method_names(run.options)}
    solvers = [
        method
        for name, method in choice.BUILT_IN.items()
        if name in chosen and method.role is not Role.HEURISTIC and method.wants_kernels(bounds.question)
    ]
    scheduler.start_checked(Kernels(bounds, run, solvers))
    for pause in scheduler.pauses():
        yield pause.effort
    return bounds
