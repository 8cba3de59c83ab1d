"""The SMT back end: Z3. The model goes in as text, which is far quicker than Z3's Python terms."""

import math
import re
from time import perf_counter
from typing import ClassVar

import z3

from upk_solve.backends import trusted
from upk_solve.backends.limits import Limits, Spent
from upk_solve.backends.session import OutOfEffort, Session
from upk_solve.backends.smtlib import LOWERINGS, SmtLowering, is_pseudo_boolean
from upk_solve.model.constraints import Assignment, Model
from upk_solve.values.errors import InputError, SolverLimit
from upk_solve.values.options import Options

_DIFFERENCE_LOGIC = 1
_UNLIMITED = 2**32 - 1
_TRUE_VARIABLE = re.compile(r"\(define-fun b(\d+) \(\) Bool\s+true\)")
_COUNTERS = ("conflicts", "decisions", "propagations", "restarts")
_LIMITED_COUNTERS = {"max_conflicts": "conflicts", "restart.max": "restarts", "rlimit": "rlimit count"}
_NO_LIMIT = {"max_conflicts": (), "restart.max": (), "rlimit": (0,), "timeout": (0,)}
"""For each limit, the values besides `_UNLIMITED` that lift it."""


class Z3Session(Session):
    lowerings: ClassVar = {**LOWERINGS, "objective_as": ("native", "counter")}

    def __init__(self, model: Model, options: Options, spent: Spent | None = None) -> None:
        super().__init__(model, options, spent)
        if self.options.parameters:  # They are those of Z3's solver, and its optimiser has others.
            self.lowering["objective_as"] = "counter"
        self._minimises = model.ceiling is not None and self.lowering["objective_as"] == "native"
        self.resumes = not self._minimises
        self._commands: list[str] = []
        self._lowering = SmtLowering(model, portable=False, **self.lowering)
        self._solver = z3.SimpleSolver(ctx=z3.Context())
        self._solver.set(random_seed=options.seed, ctrl_c=False, relevancy=0)
        self._solver.set("pb.conflict_frequency", _UNLIMITED)  # Cutting planes cost more than they prune.
        if all(map(is_pseudo_boolean, model.at_mosts)):
            self._solver.set("arith.solver", _DIFFERENCE_LOGIC)
        limits: dict[str, float] = {}
        for written, value in self.options.parameters.items():
            name = _plain_name(written)
            self._set(name, value, shown=f"{written}={value}")
            self.threads = max(int(value), 1) if name == "threads" else self.threads
            if name not in trusted.Z3:
                self.untrusted.append(written)
            elif name in _NO_LIMIT and int(value) not in (-1, _UNLIMITED, *_NO_LIMIT[name]):
                limits[name] = int(value)
        self._limits = Limits("Z3", limits, self.spent)

    def solve(self, effort: int | None = None) -> Assignment | None:
        if self._minimises:
            return self._least()
        try:
            outcome = self._check(effort)
            if outcome == z3.unsat:
                return self.vetted(None)
            if outcome == z3.sat:
                return self.vetted(Assignment(map(int, _TRUE_VARIABLE.findall(self._solver.model().sexpr()))))
            reason = self._solver.reason_unknown()
        except z3.Z3Exception as error:
            if not self.options.parameters and "memory" not in str(error):
                raise
            reason = error.value.decode() if isinstance(error.value, bytes) else str(error.value)
        if "memory" in reason and "max_memory" not in map(_plain_name, self.options.parameters):
            raise MemoryError
        self._limits.left()
        if effort is not None and "conflicts" in reason:
            raise OutOfEffort
        raise SolverLimit(f"Z3 gave up{self.under_parameters()}: {reason}")

    def statistics(self) -> dict[str, float]:
        return {name: value for name, value in self._counters().items() if name in _COUNTERS}

    def _least(self) -> Assignment | None:
        """The optimiser keeps no declarations from one text to the next, so each call gets a new one."""
        self._commands += self._lowering.commands()
        wishes = [f"(assert-soft (not b{x}))" for x in self.model.objective]
        optimiser = z3.Optimize(ctx=z3.Context())
        optimiser.from_string("\n".join(self._commands + wishes))
        if (outcome := optimiser.check()) == z3.unknown:
            raise SolverLimit(f"Z3 gave up: {optimiser.reason_unknown()}")
        if outcome == z3.unsat:
            return None
        assignment = Assignment(map(int, _TRUE_VARIABLE.findall(optimiser.model().sexpr())))
        self.floor = sum(map(assignment.__getitem__, self.model.objective))
        return assignment if self.floor <= (self.model.ceiling or 0) else None

    def _set(self, name: str, value: bool | float | str, shown: str) -> None:
        if isinstance(value, int) and not -1 <= value <= _UNLIMITED:  # Z3 would cut it to 32 bits.
            raise InputError(f"Z3 does not take {shown}; its whole numbers go from 0 to {_UNLIMITED}")
        try:
            # Z3 looks at a parameter only in a check, and a first check on nothing changes its search.
            trial = z3.SimpleSolver(ctx=z3.Context())
            trial.set(name, value)
            trial.check()
            self._solver.set(name, value)
        except z3.Z3Exception as error:
            if "memory exceeded" not in str(error):  # That is for `solve` to report.
                raise InputError(f"Z3 does not take the parameter {shown}") from error

    def _check(self, effort: int | None) -> z3.CheckSatResult:
        left = self._limits.left()
        left["max_conflicts"] = min(left.get("max_conflicts", _UNLIMITED), effort or _UNLIMITED)
        self._solver.from_string("\n".join(self._lowering.commands()))
        self._solver.set(**{name: math.ceil(amount) for name, amount in left.items()})
        before, start = self._counters(), perf_counter()
        outcome = self._solver.check()
        after = self._counters()
        used = {limit: after.get(key, 0) - before.get(key, 0) for limit, key in _LIMITED_COUNTERS.items()}
        self._limits.charge(used | {"timeout": 1000 * (perf_counter() - start)})
        return outcome

    def _counters(self) -> dict[str, float]:
        return dict(iter(self._solver.statistics()))


def _plain_name(name: str) -> str:
    """Z3 takes several spellings of a name."""
    return name.lower().replace("-", "_").removeprefix(":").removeprefix("smt.")
