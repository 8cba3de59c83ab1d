"""The CP-SAT back end: linear constraints for counting; clauses or position variables for total orders."""

import math
import sys
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any, ClassVar

import psutil
from ortools.sat.python import cp_model

from upk_solve.backends.cpsat_parameters import LIMITS, Parameters
from upk_solve.backends.limits import Limits, Spent
from upk_solve.backends.session import OutOfEffort, Reader, Session, literal_table
from upk_solve.model.constraints import FALSE, Assignment, AtMost, Model, Order
from upk_solve.values.errors import InputError, InternalError, SolverLimit
from upk_solve.values.options import Options

_DETERMINISTIC_SECONDS_PER_EFFORT = 2e-4


class CpSatLowering:
    """A `CpModel` that follows a growing model. In the first batch, variable `x` gets index `x - 1`."""

    def __init__(self, model: Model, **lowering: str) -> None:
        self.cp = cp_model.CpModel()
        self.index: list[int] = []
        self._model = model
        self._reader = Reader(model, **lowering, largest_sum=1)
        self._minimises = lowering.get("objective_as") == "native"
        self._proto: Any = self.cp.proto

    def update(self) -> None:
        clauses, at_mosts, orders = self._reader.additions()
        first, count = len(self._proto.variables), self._model.variable_count - len(self.index)
        self.index += range(first, first + count)
        # As text, which is much faster than a call for each clause.
        text = literal_table(list(map(str, self.index)), (str(~index) for index in self.index))
        lines = [f"constraints{{bool_or{{literals:[{','.join(map(text, clause))}]}}}}" for clause in clauses]
        if not self._proto.merge_text_format("variables{domain:[0,1]}" * count + "".join(lines)):
            raise InternalError("CP-SAT did not read the clauses")
        for constraint in at_mosts:
            self._count(constraint)
        for order in orders:
            self._position(order)
        if self._minimises and self._model.ceiling is not None and self._model.objective:
            variables = [self.index[x - 1] for x in self._model.objective]
            self._proto.clear_objective()
            self._proto.objective.vars.extend(variables)
            self._proto.objective.coeffs.extend([1] * len(variables))
            self._proto.objective.domain.extend((0, self._model.ceiling))

    def literal(self, x: int) -> int:
        return self.index[x - 1] if x > 0 else -self.index[-x - 1] - 1

    def _integer(self, largest: int) -> int:
        self._proto.variables.add().domain.extend((0, largest))
        return len(self._proto.variables) - 1

    def _linear(self, variables: Sequence[int], weights: Sequence[int], bound: int) -> Any:
        constraint = self._proto.constraints.add()
        constraint.linear.vars.extend(variables)
        constraint.linear.coeffs.extend(weights)
        constraint.linear.domain.extend((cp_model.INT_MIN, bound))
        return constraint

    def _count(self, constraint: AtMost) -> None:
        terms = list(zip(constraint.literals, constraint.weights))
        self._linear(
            [self.index[abs(x) - 1] for x, _ in terms],
            [weight if x > 0 else -weight for x, weight in terms],
            constraint.bound - sum(weight for x, weight in terms if x < 0),
        )

    def _position(self, order: Order) -> None:
        position = [self._integer(len(order) - 1) for _ in order.before]
        for i, row in enumerate(order.before):
            for j, x in enumerate(row):
                if x != FALSE:
                    earlier = self._linear((position[i], position[j]), (1, -1), -1)
                    earlier.enforcement_literal.append(self.literal(x))


class CpSatSession(Session):
    resumes = False
    lowerings: ClassVar = {
        "order_as": ("auto", "clauses", "integers"),
        "counts_as": ("auto", "sums", "clauses"),
        "objective_as": ("native", "counter"),
    }

    def __init__(self, model: Model, options: Options, spent: Spent | None = None) -> None:
        super().__init__(model, options, spent)
        self._lowering = CpSatLowering(model, **self.lowering)
        self._counters: Counter[str] = Counter()
        self._parameters = Parameters(self.options)
        self._limits = Limits("CP-SAT", self._parameters.limits, self.spent)
        self.untrusted = self._parameters.untrusted
        self.threads = self._parameters.threads
        if self.options.parameters:
            # CP-SAT looks at the values only when it solves, and some never end on an empty model.
            trial = cp_model.CpModel()
            trial.add_bool_or([])
            self._run(self._new_solver({}), trial)

    def solve(self, effort: int | None = None) -> Assignment | None:
        self._lowering.update()
        share = math.inf if effort is None else effort * _DETERMINISTIC_SECONDS_PER_EFFORT
        response = self._call(share)
        if response.status == cp_model.INFEASIBLE:
            return self.vetted(None)
        if response.status == cp_model.UNKNOWN:
            self._limits.left()
            if effort is None:
                raise SolverLimit(f"CP-SAT stopped without an answer{self.under_parameters()}")
            if response.deterministic_time >= share / 2:
                raise OutOfEffort
            # CP-SAT does not say why it stopped so early. If it does so again, it is not for lack of effort.
            return self.solve()
        if response.status == cp_model.OPTIMAL:
            self.floor = round(response.objective_value) * (not self.untrusted)
        values = list(response.solution)
        # CP-SAT starts afresh when the model has grown; the hint keeps it near this solution.
        self._lowering.cp.proto.clear_solution_hint()
        hint = self._lowering.cp.proto.solution_hint
        hint.vars.extend(range(len(values)))
        hint.values.extend(values)
        return self.vetted(Assignment(x for x, index in enumerate(self._lowering.index, 1) if values[index]))

    def statistics(self) -> dict[str, float]:
        return dict(self._counters)

    def _call(self, share: float) -> Any:
        self._check_memory()
        left = self._limits.left()
        left["max_deterministic_time"] = min(left.get("max_deterministic_time", math.inf), share)
        solver = self._new_solver(left)
        if self._parameters.logs:
            solver.log_callback = partial(print, file=sys.stderr)
        response = self._run(solver, self._lowering.cp)
        self._counters.update(conflicts=response.num_conflicts, decisions=response.num_branches)
        self._limits.charge({limit: getattr(response, counter) for limit, counter in LIMITS.items()})
        return response

    def _check_memory(self) -> None:
        """CP-SAT takes this limit, but its search never looks at it."""
        limit = self._parameters.megabytes
        if limit is not None and psutil.Process().memory_info().rss > limit * 2**20:
            raise SolverLimit(f"CP-SAT reached its limit max_memory_in_mb={limit}")

    def _new_solver(self, limits: Mapping[str, float]) -> cp_model.CpSolver:
        solver = cp_model.CpSolver()
        if not solver.parameters.parse_text_format(self._parameters.text):
            raise InputError(f"CP-SAT does not start{self.under_parameters()}")
        for name, amount in limits.items():
            setattr(solver.parameters, name, amount)
        return solver

    def _run(self, solver: cp_model.CpSolver, cp: cp_model.CpModel) -> Any:
        if solver.solve(cp) == cp_model.MODEL_INVALID:
            fault = InputError if self.options.parameters else InternalError
            raise fault(f"CP-SAT refused the model{self.under_parameters()}: {solver.solution_info()}")
        return solver.response_proto
