"""Floor 3: the solvers. Only this package imports them, and each only on first use."""

from importlib import import_module
from importlib.util import find_spec
from typing import NamedTuple

from upk_solve.backends.limits import Spent
from upk_solve.backends.session import OutOfEffort, Session
from upk_solve.backends.shuffled import ShuffledSession
from upk_solve.model import Model, plugins
from upk_solve.runtime.versions import versions
from upk_solve.values.errors import InputError
from upk_solve.values.options import Options
from upk_solve.values.spelling import did_you_mean


class Backend(NamedTuple):
    """`distribution` is the package that holds the solver, if any. `plugin` is the name of a foreign one."""

    module_name: str
    session: str
    distribution: str | None
    description: str = ""
    plugin: str = ""


BACKENDS = {
    "pysat": Backend(
        f"{__name__}.sat",
        "SatSession",
        "python-sat",
        "SAT: CaDiCaL or Glucose, or another solver as pysat:NAME",
    ),
    "cpsat": Backend(f"{__name__}.cpsat", "CpSatSession", "ortools", "OR-Tools CP-SAT"),
    "z3": Backend(
        f"{__name__}.smt", "Z3Session", "z3-solver", "SMT: Z3 with pseudo-Boolean and difference logic"
    ),
}
COMMANDS = {
    "dimacs": Backend(f"{__name__}.outside", "DimacsSession", None, "any SAT solver, on a DIMACS file"),
    "smtlib": Backend(f"{__name__}.outside", "SmtLibSession", None, "any SMT solver, on an SMT-LIB 2 file"),
}

__all__ = ["BACKENDS", "OutOfEffort", "Session", "backend_named", "described_backends", "open_session"]


def backend_named(name: str) -> Backend:
    """`pysat:glucose4` names the back end `pysat`. What follows the colon is for each back end to read."""
    family, colon, solver = name.partition(":")
    if family in COMMANDS:
        from upk_solve.backends.commands import words_of

        words_of(name)
        return COMMANDS[family]
    if family == "pysat" and colon:
        from upk_solve.backends.sat import solver_named

        solver_named(solver)
        return BACKENDS[family]
    if name in BACKENDS:
        return BACKENDS[name]
    if family not in BACKENDS:
        entry = plugins.entry_point(family, plugins.BACKENDS)
        is_code = plugins.names_code(name) and (family.endswith(".py") or find_spec(family.partition(".")[0]))
        if entry or is_code:
            _session_of(plugin := family if entry else name)
            return Backend(entry.module if entry else __name__, "", None, plugin=plugin)
    known = [*BACKENDS, *plugins.names(plugins.BACKENDS)]
    hint = did_you_mean(family, [*known, *COMMANDS, "pysat:cadical", "pysat:glucose", "pysat:kissat"])
    choices = f"{', '.join(known)}, pysat:SOLVER, dimacs:COMMAND, smtlib:COMMAND or FILE.py:CLASS"
    raise InputError(f"there is no back end {name!r}{hint}; choose {choices}")


def solver_version(name: str) -> dict[str, str]:
    """With those of upk-solve and Python. A command is run for it, so never pass a stored name."""
    if (backend := backend_named(name)).plugin:
        return versions() | plugins.version_of(backend.plugin, plugins.BACKENDS)
    if backend.distribution:
        return versions(backend.distribution)
    from upk_solve.backends.commands import version_of

    return versions() | {name: version_of(name)}


def described_backends() -> dict[str, str]:
    from upk_solve.backends.sat import solver_names

    return (
        {name: backend.description for name, backend in BACKENDS.items()}
        | {"pysat:NAME": ", ".join(solver_names())}
        | {f"{name}:COMMAND": backend.description for name, backend in COMMANDS.items()}
        | {name: line for name, line in plugins.described(plugins.BACKENDS).items() if name not in BACKENDS}
    )


def open_session(model: Model, options: Options, spent: Spent | None = None) -> Session:
    backend = backend_named(options.backend)
    kind: type[Session] = (
        _session_of(backend.plugin)
        if backend.plugin
        else getattr(import_module(backend.module_name), backend.session)
    )
    if options.seed:
        return ShuffledSession(model, options.seed, lambda shuffled: kind(shuffled, options, spent))
    return kind(model, options, spent)


def _session_of(name: str) -> type[Session]:
    kind: type[Session] = plugins.load_subclass(name, plugins.BACKENDS, Session, f"{__name__}.Session")
    return kind
