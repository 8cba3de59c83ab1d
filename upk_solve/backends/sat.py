"""The SAT back end: any solver of PySAT."""

from collections import Counter, deque
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cache, partial
from typing import Any, ClassVar

from pysat.solvers import NoSuchSolverError, Solver, SolverNames, pysolvers

from upk_solve.backends import trusted
from upk_solve.backends.cnf import broken_triangles
from upk_solve.backends.cores import Cores
from upk_solve.backends.limits import Spent
from upk_solve.backends.session import OutOfEffort, Reader, Session
from upk_solve.model.constraints import Assignment, Model, Order
from upk_solve.values.errors import InputError
from upk_solve.values.options import Options
from upk_solve.values.spelling import did_you_mean

DEFAULT_SOLVER = "cadical195"
_SINGLE_USE = ("kissat",)
_WITHOUT_BUDGETS = ("kissat", "lingeling")


def solver_names() -> list[str]:
    """The solvers that this installation of PySAT can start."""
    return sorted(filter(_starts, vars(SolverNames)))


def solver_named(name: str) -> str:
    short = {"cadical": DEFAULT_SOLVER, "glucose": "glucose4", "kissat": "kissat404", "minisat": "minisat22"}
    if not _starts(full := short.get(name, name)):
        hint = did_you_mean(name, [*short, *solver_names()])
        raise InputError(f"PySAT has no solver {name!r} here{hint}; choose from {', '.join(solver_names())}")
    return full


@cache
def _starts(name: str) -> bool:
    # PySAT's CryptoMiniSat is a wrapper around another package, without budgets or statistics.
    if not name.startswith(("_", "crypto")) and name in vars(SolverNames):
        with suppress(NoSuchSolverError):
            Solver(name=getattr(SolverNames, name)[-1]).delete()
            return True
    return False


def _check_for_cadical(solver: str, name: str, value: object) -> None:
    """PySAT ignores a name that CaDiCaL does not know, so only names that are known to work get through."""
    if name not in trusted.CADICAL:
        raise InputError(
            f"CaDiCaL does not take {name}={value}; it takes {', '.join(sorted(trusted.CADICAL))}"
        )
    allowed = range(3) if (solver, name) == ("cadical300", "rephase") else trusted.CADICAL[name]
    if not isinstance(value, int) or value not in allowed:
        raise InputError(f"CaDiCaL does not take {name}={value}; it goes from {allowed[0]} to {allowed[-1]}")


class SatSession(Session):
    lowerings: ClassVar = {
        "order_as": ("auto", "clauses", "on-demand"),
        "counts_as": ("clauses",),
        "objective_as": ("cores", "counter"),
    }

    def __init__(self, model: Model, options: Options, spent: Spent | None = None) -> None:
        super().__init__(model, options, spent)
        _, named, name = options.backend.partition(":")
        self._name = solver_named(name) if named else DEFAULT_SOLVER
        self.name = f"pysat:{self._name}"
        self._lazy_orders: list[Order] = []
        self._hinted = 0
        self._kept: list[Sequence[int]] | None = [] if self._name.startswith(_SINGLE_USE) else None
        if self._kept is not None and self.lowering["order_as"] == "auto":
            self.lowering["order_as"] = "clauses"
        if self._name.startswith(_WITHOUT_BUDGETS):
            self.lowering["objective_as"] = "counter"
        self._reader = Reader(model, **self.lowering, largest_sum=1)
        self._cores: Cores | None = None
        self._solver = self._new_solver()

    def solve(self, effort: int | None = None) -> Assignment | None:
        self._lower_additions()
        by_cores = self.model.ceiling is not None and self.lowering["objective_as"] == "cores"
        while (assignment := (self._least if by_cores else self._call)(effort)) is not None:
            broken = [clause for order in self._lazy_orders for clause in broken_triangles(order, assignment)]
            if not broken:
                break
            self._add(broken)
            if effort is not None and (effort := effort - 1 - len(broken) // 20) <= 0:
                raise OutOfEffort
        return assignment

    def statistics(self) -> dict[str, float]:
        with suppress(NotImplementedError):
            return dict(Counter(self._solver.accum_stats()))
        return {}

    def effort(self) -> int:
        counters = self.statistics()
        return int(counters.get("conflicts", 0) / 8 + counters.get("propagations", 0) / 1000)

    def _new_solver(self) -> Any:
        # Going past the wrapper saves a call for each clause, but the solver lives only as long as it does.
        self._wrapper = Solver(name=getattr(SolverNames, self._name)[-1])
        solver = self._wrapper.solver
        parameters = dict(self.options.parameters)
        if self._name.startswith("cadical") and hasattr(solver, "configure"):
            for name, value in parameters.items():
                _check_for_cadical(self._name, name, value)
            solver.configure({"seed": self.options.seed, **parameters})
        elif parameters:
            raise InputError(f"pysat:{self._name} takes no parameters")
        return solver

    def _lower_additions(self) -> list[Sequence[int]]:
        clauses, _, orders = self._reader.additions()
        self._add(clauses)
        self._lazy_orders += orders
        if self._hinted < len(self.model.hints):
            with suppress(NotImplementedError):
                self._solver.set_phases(self.model.hints[self._hinted :])
            self._hinted = len(self.model.hints)
        return clauses

    def _add(self, clauses: Iterable[Sequence[int]]) -> None:
        if self._kept is not None:
            self._kept.extend(clauses)
            return
        add = self._solver.add_clause
        if self._name == "glucose4" and (plain := getattr(pysolvers, "glucose41_add_cl", None)):
            add = partial(plain, self._solver.glucose)  # PySAT's method around it costs as much again.
        deque(map(add, clauses), maxlen=0)

    def _least(self, effort: int | None) -> Assignment | None:
        self._cores = cores = self._cores or Cores(self.model, self._add)
        while cores.floor <= (self.model.ceiling or 0):
            assumptions = cores.assumptions()
            if (assignment := self._call(effort, assumptions)) is not None:
                return assignment
            if not (assumptions and (core := self._solver.get_core())):
                break
            cores.relax(core)
            self.floor = cores.floor
            if effort is not None:
                raise OutOfEffort
        return None

    def _call(self, effort: int | None, assumptions: Sequence[int] = ()) -> Assignment | None:
        if self._kept is not None:
            self._solver = self._new_solver()
            self._solver.append_formula(self._kept)
        if effort is None or self._name.startswith(_WITHOUT_BUDGETS):
            satisfiable = self._solver.solve(assumptions)
        else:
            self._solver.conf_budget(effort)
            satisfiable = self._solver.solve_limited(assumptions)
        if satisfiable is None:
            raise OutOfEffort
        return Assignment(self._solver.get_model()) if satisfiable else None
