"""Running an encoding on a back end until it gives an answer."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from upk_solve.backends import OutOfEffort, Session, backend_named, open_session
from upk_solve.drawing.sweep import Sweep, fits, vertical_order
from upk_solve.kernel import check_size
from upk_solve.methods.bounds import Drawn, Refuted
from upk_solve.methods.run import CALLS, Run, Task
from upk_solve.model import Assignment, Context, Encoding, Model, plugins
from upk_solve.values.collector import collector_paused
from upk_solve.values.errors import Inconclusive
from upk_solve.values.problem import Problem

RELAXATION = "parity"
_FIRST_SLICE, LONGEST_SLICE = 500, 5000
_CLAUSES_PER_EFFORT = _VARIABLES_PER_EFFORT = 60
_CLAUSES_PER_EFFORT_AHEAD = 5

Answering = Task[Drawn | Refuted]
Opener = Callable[[Model], Session] | None


class Solver:
    """A back end at work on a model, a slice at a time if it has rivals and can resume."""

    longest_slice = LONGEST_SLICE

    def __init__(
        self, model: Model, run: Run, first_slice: int = _FIRST_SLICE, opened: Opener = None
    ) -> None:
        self._model, self._run = model, run
        with run.timed("solve"):
            self._session = opened(model) if opened else open_session(model, run.options, run.spent)
        self._slice = first_slice
        self._calls = self._spent = self._owed = 0
        self._reported: dict[str, float] = {}
        self._report_statistics(0)

    @property
    def floor(self) -> int:
        return self._session.floor

    def solve(self) -> Task[Assignment | None]:
        """No pause follows an answer, which may end the search. The next call pays for it."""
        if self._owed:
            yield self._owed
        effort: int | None = self._slice
        if self._run.has_one_solver or not self._session.resumes:
            effort = self._run.budget
            if effort is None:  # Nothing will interrupt the call, so the other methods get their turns first.
                self._report_statistics(self._calls + 1)
                yield len(self._model.clauses) // _CLAUSES_PER_EFFORT_AHEAD
        while True:
            try:
                with self._run.timed("solve"):
                    assignment = self._session.solve(effort)
            except OutOfEffort:
                if self._session.resumes:
                    yield max(self._account_for_call(), self._slice // 4)
                    effort = self._slice = min(self._slice * 3 // 2, self.longest_slice)
                else:  # Whoever set the budget gives up here, or else has nothing better to do.
                    yield max(self._account_for_call(), effort or 0)
                    effort = None
            else:
                self._owed = self._account_for_call() + self._model.variable_count // _VARIABLES_PER_EFFORT
                return assignment

    def _account_for_call(self) -> int:
        """The effort since the last call."""
        self._calls += 1
        self._report_statistics(self._calls)
        before = self._spent
        self._spent = self._calls + self._session.effort() + len(self._model.clauses) // _CLAUSES_PER_EFFORT
        return self._spent - before

    def _report_statistics(self, calls: int) -> None:
        model, session = self._model, self._session
        now = {f"solver.{name}": value for name, value in session.statistics().items()} | {
            "solver.calls": calls,
            CALLS + session.name: calls,
            "model.variables": model.variable_count,
            "model.clauses": len(model.clauses),
            "model.at_mosts": len(model.at_mosts),
            "model.order_items": sum(map(len, model.orders)),
        }
        for name, value in now.items():
            self._run.statistics[name] += value - self._reported.get(name, 0)
        self._reported = now
        self._run.statistics["threads"] = max(self._run.statistics["threads"], session.threads)


class Encoded:
    """One encoding of one problem, loaded into a solver. `lemmas` are those that it has needed so far."""

    def __init__(
        self, name: str, problem: Problem, context: Context, run: Run, opened: Opener = None
    ) -> None:
        check_size(problem)
        self._name, self._run = name, run
        self.encoding: Encoding = plugins.load_encoding(name)(problem, Model(), context)
        with run.timed("encode"), collector_paused():
            self.encoding.build()
        self.solver = Solver(self.encoding.model, run, opened=opened)
        self.lemmas: list[list[list[int]]] = []

    def drawing(self) -> Task[Sweep | None]:
        """One within the capacities, or None if there is none."""
        name, encoding = self._name, self.encoding
        while (assignment := (yield from self.solver.solve())) is not None:
            sweep = self.decode(assignment)
            if sweep is not None and fits(encoding.problem, sweep, encoding.context.weights):
                return sweep
            if not self.refine(assignment, sweep):
                raise Inconclusive(f"the {name} model is satisfiable, but its drawing is over capacity")
        if not encoding.refutes:
            raise Inconclusive(f"the {name} model is unsatisfiable, but it may leave out drawings")
        return None

    def decode(self, assignment: Assignment) -> Sweep | None:
        with self._run.timed("decode"):
            return self.encoding.decode(assignment)

    def refine(self, assignment: Assignment, sweep: Sweep | None) -> bool:
        with self._run.timed("encode"):
            if lemmas := self.encoding.refine(assignment, sweep):
                self.encoding.strengthen(lemmas)
                self.lemmas.append(lemmas)
        return bool(lemmas)


def by_encoding(
    name: str, problem: Problem, run: Run, k: int = 0, weights: Sequence[int] | None = None
) -> Answering:
    """The answer to a problem, whose capacities are those for `k`."""
    context = replace(context_for(name, run), weights=weights)
    if plugins.load_encoding(name).needs_order:
        if (sweep := (yield from _on_proposed_orders(name, problem, context, run))) is None:
            name = RELAXATION
    else:
        sweep = yield from Encoded(name, problem, context, run).drawing()
    return refutation_by(name, k, run) if sweep is None else Drawn(sweep, k=k, method=name)


def context_for(name: str, run: Run) -> Context:
    options = run.options
    return Context(
        rules=run.rules, parameters=options.encoding_parameters if name == options.encoding else {}
    )


def refutation_by(name: str, k: int, run: Run) -> Refuted:
    is_foreign = name == run.options.encoding and plugins.is_foreign(name, plugins.ENCODINGS)
    return Refuted(k, method=name, trusted=name if is_foreign else backend_named(run.options.backend).plugin)


def _on_proposed_orders(name: str, problem: Problem, context: Context, run: Run) -> Task[Sweep | None]:
    """The relaxation proposes vertical orders, and is tightened whenever one cannot be drawn."""
    proposer = Encoded(RELAXATION, problem, replace(context, parameters={}), run)
    tried = set()
    while (assignment := (yield from proposer.solver.solve())) is not None:
        proposal = proposer.decode(assignment)
        if (order := tuple(vertical_order(proposal or []))) not in tried:
            tried.add(order)
            sweep = yield from Encoded(name, problem, replace(context, order=order), run).drawing()
            if sweep is not None:
                return sweep
        if not proposer.refine(assignment, proposal):
            raise Inconclusive(f"the {name} model draws none of the proposed orders")
    return None
