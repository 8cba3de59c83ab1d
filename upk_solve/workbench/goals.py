"""The worker's jobs: finding a drawing for each state of a query, until the solver says there is no other."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

from upk_solve.drawing.heights import coordinates_in_order
from upk_solve.drawing.sweep import Sweep
from upk_solve.evidence.claim_proof import prove_no_other_state
from upk_solve.evidence.proof import Proof
from upk_solve.methods.bounds import Bounds, Drawn, Refuted
from upk_solve.methods.claims import ClaimQuestion, Pinned
from upk_solve.methods.run import Run
from upk_solve.model.claims.language import Formula, Query, State
from upk_solve.model.claims.observation import values_in
from upk_solve.search.scheduler import Scheduler
from upk_solve.values.errors import InternalError, InvalidDrawing
from upk_solve.values.graph import Graph, attained_k
from upk_solve.values.options import Options
from upk_solve.values.problem import Problem
from upk_solve.values.result import Drawing
from upk_solve.verification.crossings import crossing_pairs
from upk_solve.verification.drawings import check_drawing

Goal = tuple[int, bool] | None
"""A drawing in which the claim of this number has this value, or with None any drawing."""


@dataclass(frozen=True)
class Example:
    """A verified drawing, and the values that the claims have in its coordinates."""

    values: State
    drawing: Drawing
    upper: int
    crossings: tuple[tuple[int, int], ...]


@dataclass(frozen=True)
class Exhausted:
    """No further drawing meets the goal. If a proof is wanted, this comes a second time, with it."""

    goal: Goal
    proof: Proof | None = None


@dataclass(frozen=True)
class Setting:
    graph: Graph
    problem: Problem
    given: tuple[Formula, ...]
    claims: tuple[Formula, ...]
    options: Options
    proves: bool


def all_states(setting: Setting) -> Iterator[Example | Exhausted]:
    scheduler = Scheduler(Run(setting.options))
    search = _Search(setting, Query(setting.given, setting.claims), scheduler)
    for _ in _pauses(scheduler):
        yield from search.news()
        search.is_wanted = setting.proves or len(search.question.states) < 2 ** len(setting.claims)
    yield Exhausted(None)
    if setting.proves:
        yield Exhausted(None, search.proof())


def each_claim(setting: Setting) -> Iterator[Example | Exhausted]:
    """Each goal has a model of its own, with only its probes. They take turns, so none blocks the rest."""
    anything, scheduler = Query(setting.given), Scheduler(Run(setting.options))
    searches: dict[Goal, _Search] = {None: _Search(setting, anything, scheduler)}
    exhausted = []
    while any(search.is_wanted for search in searches.values()):
        for _ in _pauses(scheduler):
            for goal, search in list(searches.items()):
                for example in search.news():
                    yield example
                    for met in searches.keys() & {None, *enumerate(example.values)}:
                        searches[met].is_wanted = False
                    for i, value in enumerate(example.values) if goal is None else ():
                        query = anything.where(setting.claims[i], not value)
                        searches[i, not value] = _Search(setting, query, scheduler)
                if search.is_wanted and search.refuted:
                    search.is_wanted = False
                    exhausted.append(goal)
                    yield Exhausted(goal)
    if setting.proves:
        yield from (Exhausted(goal, searches[goal].proof()) for goal in exhausted)


def _pauses(scheduler: Scheduler) -> Iterator[object]:
    """With one more after the last slice."""
    return chain(scheduler.pauses(), [None])


class _Search(Bounds):
    """It stays open after a drawing, for one of another state."""

    question: ClaimQuestion

    def __init__(self, setting: Setting, query: Query, scheduler: Scheduler) -> None:
        super().__init__(ClaimQuestion(setting.problem, (0,) * len(setting.problem.edges), 0, 0, query))
        self._setting, self._query = setting, query
        self._examples: list[Example] = []
        self.is_wanted = True
        self._method = Pinned(self, scheduler.run)
        scheduler.start(self._method)

    @property
    def is_open(self) -> bool:
        return self.is_wanted and not self.refuted

    def take(self, report: Drawn | Refuted) -> bool:
        if isinstance(report, Refuted):
            return super().take(report)
        assert isinstance(report.sweep, list)
        example, state = self._verified(report.sweep)
        self._examples.append(example)
        self.question.states.append(state)
        return True

    def news(self) -> Iterator[Example]:
        """The drawings since the last call. Raises what has made the solver give up."""
        while self._examples:
            yield self._examples.pop(0)
        if self.obstacles:
            raise self.obstacles[0]

    def proof(self) -> Proof:
        """For when it is refuted."""
        problem, states, seed = self._setting.problem, self.question.states, self._setting.options.seed
        return prove_no_other_state(problem, self._query, states, self._method.lemmas, seed)

    def _verified(self, sweep: Sweep) -> tuple[Example, State]:
        graph, problem = self._setting.graph, self._setting.problem
        drawing = coordinates_in_order(problem, sweep).renamed(graph.vertices)

        def values(claims: Sequence[Formula]) -> State:
            return values_in(graph, drawing, seen, claims)

        try:
            seen = check_drawing(problem, drawing, graph.vertices)
            state = values(self._query.claims)
        except InvalidDrawing as error:
            raise InternalError(f"a drawing failed the verifier: {error}") from error
        if not all(values(self._query.given)) or state in self.question.states:
            raise InternalError("the claims have other values in a drawing than in the model")
        upper = attained_k(seen.counts, graph.capacity)
        return Example(values(self._setting.claims), drawing, upper, crossing_pairs(seen)), state
