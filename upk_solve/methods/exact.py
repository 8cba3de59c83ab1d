"""The methods that hand a kernel to a solver."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from upk_solve.kernel.bundles import Bundle, bundles, merge
from upk_solve.methods.bounds import Bounds, Drawn, Refuted
from upk_solve.methods.cubes import CubeWorker
from upk_solve.methods.fewest import fewest
from upk_solve.methods.method import Method, Report, Role
from upk_solve.methods.planarity import uncrossable_part_is_planar
from upk_solve.methods.run import Run, at_most, finish
from upk_solve.methods.solving import RELAXATION, Answering, by_encoding
from upk_solve.model.plugins import load_encoding
from upk_solve.values.errors import LimitExceeded
from upk_solve.values.features import CAPACITIES, ROTATION, SIMPLE
from upk_solve.values.options import AUTO, Options
from upk_solve.values.parameters import parameter
from upk_solve.values.problem import Problem
from upk_solve.values.question import Question
from upk_solve.values.rules import COSTLY_RULES

OUTER_ENCODING = "circular"


class _OnKernels(Method):
    role = Role.SOLVER
    handles = frozenset({CAPACITIES, ROTATION, SIMPLE})

    @classmethod
    def wants_kernels(cls, question: Question) -> bool:
        return True

    def _solved(self, name: str, problem: Problem, run: Run, weights: list[int] | None = None) -> Answering:
        if run.options.encoding == AUTO and not problem.outer:
            run = with_solver_for(self.question.base, run)
        return by_encoding(name, problem, run, self.question.lowest, weights)


class Exact(_OnKernels):
    """The chosen encoding on the chosen back end. Under `auto` it always answers, given time."""

    name = "exact"
    refutes = True

    @dataclass(frozen=True)
    class Parameters:
        first_try: float = parameter(4.0, "the effort without the costly rules, in times a model's building")
        glucose_edges: int = parameter(300, "the largest kernel for Glucose; CaDiCaL gets the rest")
        cube_workers: int = parameter(4, "the most workers on one cube; a further one splits it", least=1)
        cube_effort: int = parameter(100_000, "a worker's effort on one cube before it splits it", least=1)
        traded_literals: int = parameter(
            11, "the longest learnt clause that other workers and later runs get"
        )

    def __init__(self, bounds: Bounds, run: Run) -> None:
        super().__init__(bounds, run)
        problem = self.question.base
        self.setup = _effort_to_build(problem)
        self.size = problem.vertex_count * len(problem.edges) * any(problem.capacity)

    @classmethod
    def check(cls, question: Question, options: Options) -> None:
        """It handles what its encoding does."""
        problem = question.at(question.lowest)
        load_encoding(encoding_for(problem, options)).admit(problem, question.features - {CAPACITIES})

    @classmethod
    def wants_kernels(cls, question: Question) -> bool:
        return question.base.total is None or question.has_one_k

    def slices(self) -> Iterator[Report]:
        problem, run = self.question.base, self.run
        name = encoding_for(problem, run.options)
        if not self.wants_kernels(self.question):
            own = with_solver_for(problem, run) if run.options.encoding == AUTO else run
            yield from fewest(
                name,
                self.bounds,
                own if _may_repay_costly_rules(problem, run) else own.without(*COSTLY_RULES),
            )
            return
        if run.options.encoding != AUTO or problem.outer:
            yield (yield from self._solved(name, problem, run))
            return
        may_repay = _may_repay_costly_rules(problem, run)
        first = run.within(_first_try(problem, run)) if may_repay else run
        cheap, found = self._shared(first.without(*COSTLY_RULES)), None
        if may_repay:
            if problem.edges not in run.hard_kernels:
                found = yield from at_most(_first_try(problem, run), cheap)
            if found is None:
                run.hard_kernels.add(problem.edges)
                with suppress(LimitExceeded):
                    found = yield from self._shared(run)
        yield found or (yield from cheap)

    def _shared(self, run: Run) -> Answering:
        """With other workers, or with later runs, unless it is only a try."""
        problem, k = self.question.base, self.question.lowest
        if run.sharing is None or run.budget is not None:
            return (yield from self._solved(RELAXATION, problem, run))
        sweep = yield from CubeWorker(problem, with_solver_for(problem, run), self.parameters).drawing()
        return Refuted(k, method=RELAXATION) if sweep is None else Drawn(sweep, k=k, method=RELAXATION)


class Turning(_OnKernels):
    """Drawings without crossings, by the encoding `turning`."""

    name = "turning"

    @dataclass(frozen=True)
    class Parameters:
        least_edges: int = parameter(300, "the smallest kernel on which it runs though crossings are allowed")

    def slices(self) -> Iterator[Report]:
        problem = self.question.base
        self.refutes = not any(problem.capacity)
        if not self.refutes:
            problem = replace(problem, capacity=(0,) * len(problem.edges))
            if len(problem.edges) < self.parameters.least_edges or not uncrossable_part_is_planar(problem):
                return
        found = yield from self._solved("turning", problem, self.run)
        if self.refutes or isinstance(found, Drawn):
            yield found


class Restriction(_OnKernels):
    """Drawings in which parallel edges run side by side."""

    name = "restriction"
    handles = frozenset({CAPACITIES, ROTATION})

    @dataclass(frozen=True)
    class Parameters:
        capacity: int = parameter(4, "the largest capacity of edges that run together")
        least_saving: float = parameter(0.15, "the share of the edges that this must save", most=1)

    def slices(self) -> Iterator[Report]:
        problem = self.question.base
        if chosen := _thin_bundles(problem, self.run):
            step, widths = merge(problem, chosen, [min(problem.capacity[e] for e in each) for each in chosen])
            self.size = step.problem.vertex_count * len(step.problem.edges)
            found = yield from self._solved(RELAXATION, step.problem, self.run.without(*COSTLY_RULES), widths)
            if isinstance(found, Drawn):
                yield replace(found, lift=step.lift, method=self.name)


def encoding_for(problem: Problem, options: Options) -> str:
    if options.encoding != AUTO:
        return options.encoding
    return OUTER_ENCODING if problem.outer else RELAXATION


def with_solver_for(problem: Problem, run: Run) -> Run:
    is_small = len(problem.edges) <= run.parameters_of(Exact).glucose_edges
    return run.preferring("pysat:glucose4") if is_small else run


def needs_costly_rules(problem: Problem, run: Run) -> bool:
    """Would `auto` get to them on this kernel?"""
    cheap = by_encoding(RELAXATION, problem, run.without(*COSTLY_RULES))
    return _may_repay_costly_rules(problem, run) and not finish(at_most(_first_try(problem, run), cheap))


def _may_repay_costly_rules(problem: Problem, run: Run) -> bool:
    """Among many parallel edges they give a much larger model, and prune little."""
    return not (run.rules.isdisjoint(COSTLY_RULES) or _thin_bundles(problem, run))


def _thin_bundles(problem: Problem, run: Run) -> list[Bundle]:
    """None, unless merging them makes the problem much smaller."""
    limits = run.parameters_of(Restriction)
    thin = [each for each in bundles(problem) if all(problem.capacity[e] <= limits.capacity for e in each)]
    return thin if sum(len(each) - 1 for each in thin) >= limits.least_saving * len(problem.edges) else []


def _first_try(problem: Problem, run: Run) -> int:
    # Even the smallest model takes some effort to set up.
    return int(run.parameters_of(Exact).first_try * (125 + _effort_to_build(problem)))


def _effort_to_build(problem: Problem) -> int:
    return min(len(problem.edges) ** 2 // 20, 50_000)
