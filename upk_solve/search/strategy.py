"""Deciding one problem: kernel, cheap bounds, then a race of the methods that apply."""

from contextlib import suppress
from dataclasses import replace

from upk_solve.bounds.planarity import uncrossable_part_is_planar
from upk_solve.drawing.joining import joined
from upk_solve.drawing.sweep import BORDER, Place
from upk_solve.kernel import kernel_of
from upk_solve.model.plugins import load_encoding
from upk_solve.search.exact import RELAXATION, by_encoding
from upk_solve.search.heuristics import check_size, drawing_within
from upk_solve.search.momentum import Momentum
from upk_solve.search.restriction import (
    PLANAR_ENCODING,
    thin_bundles,
    with_bundles_together,
    without_crossings,
)
from upk_solve.search.rules import COSTLY_RULES
from upk_solve.search.run import Run, Task, Verdict, at_most, finish, instalments, race
from upk_solve.values.components import components
from upk_solve.values.errors import LimitExceeded, Unsupported
from upk_solve.values.options import AUTO
from upk_solve.values.problem import Problem

OUTER_TESTER = "outer-tester"
OUTER_ENCODING = "circular"
_HEURISTIC_SHARE = 0.2
_LARGE = 300
_SOLVER_FOR_SMALL_PROBLEMS = "pysat:glucose4"
_PATIENCE = 500
_FIRST_MOVES = 40
_HEAD_START_OF_TURNING = 20_000
_BUILDS_OF_PATIENCE = 4


def decision(problem: Problem, run: Run) -> Task[Verdict]:
    name = method_for(problem, run.options.encoding)
    if problem.outer:
        run = run.without("heuristic", "restriction")
    if name == OUTER_TESTER:
        return _by_outer_tester(problem, run)
    if "components" not in run.rules or len(parts := components(problem)) < 2:
        return (yield from _through_kernel(name, problem, run))
    drawn = []
    for vertices, edges in parts:
        verdict = yield from _through_kernel(name, problem.subproblem(vertices, edges), run)
        if verdict.sweep is None:
            return verdict
        drawn.append((verdict.sweep, vertices, edges))
    return replace(verdict, sweep=joined(problem, drawn))


def method_for(problem: Problem, encoding: str) -> str:
    """The method that `encoding` stands for here. Raises `Unsupported` if it does not cover the problem."""
    if encoding == AUTO and not problem.outer:
        return AUTO
    from upk_solve import outer

    for name in (OUTER_TESTER, OUTER_ENCODING) if encoding == AUTO else (encoding,):
        try:
            (outer.check if name == OUTER_TESTER else load_encoding(name).check)(problem)
        except Unsupported as error:
            obstacle = error
        else:
            return name
    raise Unsupported(f"{name} does not support this problem: {obstacle}")


def _by_outer_tester(problem: Problem, run: Run) -> Verdict:
    from upk_solve import outer

    with run.timed("solve"):
        outcome = outer.decide(problem)
    if isinstance(outcome, outer.Refutation):
        details = {"condition": outcome.condition, "reason": outcome.reason}
        return Verdict(
            None, OUTER_TESTER, details, {"block": list(outcome.block), "witness": list(outcome.witness)}
        )
    return Verdict(outcome, OUTER_TESTER)


def _through_kernel(name: str, problem: Problem, run: Run) -> Task[Verdict]:
    with run.timed("kernel"):
        kernel = kernel_of(problem, run.rules)
    if kernel.problem.edges:
        verdict = yield from _on_kernel(name, kernel.problem, run)
    else:
        verdict = Verdict([Place(v, (), BORDER) for v in kernel.problem.vertices], "kernel")
    if verdict.sweep is None:
        return verdict
    with run.timed("lift"):
        return replace(verdict, sweep=kernel.lift(verdict.sweep))


def _on_kernel(name: str, problem: Problem, run: Run) -> Task[Verdict]:
    with run.timed("bounds"):
        if "planarity" in run.rules and not uncrossable_part_is_planar(problem):
            return Verdict(None, "planarity")
    if name == AUTO and not problem.outer:
        check_size(problem)
    if name == AUTO and len(problem.edges) <= _LARGE:
        run = run.preferring(_SOLVER_FOR_SMALL_PROBLEMS)
    contenders = [_exactly(name, problem, run)]
    if "restriction" in run.rules and (thin := thin_bundles(problem)):
        contenders.append(with_bundles_together(problem, thin, run.without(*COSTLY_RULES)))
    momentum = Momentum(run.options)
    heuristic = drawing_within(problem, run, momentum) if "heuristic" in run.rules else None
    if "turning" in run.rules and not problem.outer:
        if not any(problem.capacity):
            contenders.insert(0, by_encoding(PLANAR_ENCODING, problem, run))
            heuristic = (
                heuristic and _after(_HEAD_START_OF_TURNING, heuristic)
                if len(problem.edges) > _LARGE
                else None
            )
        elif len(problem.edges) > _LARGE:
            contenders.append(without_crossings(problem, run))
    if heuristic and len(problem.edges) <= _LARGE and 2 * sum(problem.capacity) < 3 * len(problem.edges):
        heuristic = _making_way(heuristic, problem)
    return (yield from race(contenders, heuristic, _HEURISTIC_SHARE, momentum.is_spent))


def _making_way(heuristic: Task[Verdict], problem: Problem) -> Task[Verdict]:
    """Near k = 1, what the first few moves do not draw the solver mostly decides at its first try."""
    if verdict := (yield from at_most(_FIRST_MOVES, heuristic)):
        return verdict
    return (yield from _after(int(_HEURISTIC_SHARE * _patience(problem)), heuristic))


def _after(effort: int, heuristic: Task[Verdict]) -> Task[Verdict]:
    yield effort
    return (yield from heuristic)


def _exactly(name: str, problem: Problem, run: Run) -> Task[Verdict]:
    # Building a model has no pauses, so the others get their share of that effort beforehand.
    yield from instalments(_effort_to_build(problem))
    if name != AUTO:
        return (yield from by_encoding(name, problem, run))
    plain = by_encoding(RELAXATION, problem, run.without(*COSTLY_RULES))
    if _may_repay_costly_rules(problem, run):
        patience = 0 if problem.edges in run.hard_kernels else _patience(problem)
        if verdict := (yield from at_most(patience, plain)):
            return verdict
        run.hard_kernels.add(problem.edges)
        with suppress(LimitExceeded):
            return (yield from by_encoding(RELAXATION, problem, run))
    return (yield from plain)


def needs_costly_rules(problem: Problem, run: Run) -> bool:
    """Would `auto` get to them on this kernel?"""
    plain = by_encoding(RELAXATION, problem, run.without(*COSTLY_RULES))
    return _may_repay_costly_rules(problem, run) and not finish(at_most(_patience(problem), plain))


def _may_repay_costly_rules(problem: Problem, run: Run) -> bool:
    """Among many parallel edges they give a much larger model, and prune little."""
    return not (run.rules.isdisjoint(COSTLY_RULES) or thin_bundles(problem))


def _patience(problem: Problem) -> int:
    return _PATIENCE + _BUILDS_OF_PATIENCE * _effort_to_build(problem)


def _effort_to_build(problem: Problem) -> int:
    return min(len(problem.edges) ** 2 // 20, 50_000)
