"""Checking the names and values in the options before anything runs, and listing what they may be."""

from contextlib import suppress
from dataclasses import fields
from typing import Any

from upk_solve.backends import backend_named, open_session, solver_version
from upk_solve.methods.choice import BUILT_IN, method_named, method_names
from upk_solve.methods.outer import OuterTester
from upk_solve.methods.run import Tunable
from upk_solve.model import Encoding, Model, plugins
from upk_solve.search.policy import Policy
from upk_solve.values.errors import InputError
from upk_solve.values.graph import is_count
from upk_solve.values.options import AUTO, Options
from upk_solve.values.parameters import check_parameters
from upk_solve.values.spelling import did_you_mean

_OWNERS: dict[str, type[Tunable]] = {Policy.name: Policy, **BUILT_IN}
_WITHOUT_A_MODEL = (AUTO, OuterTester.name)


def check_question(k: int | None, options: Options) -> None:
    """Raises `InputError` for a name that does not exist, or a value that does not fit."""
    if k is not None and not is_count(k):
        raise InputError(f"k must be a whole number from 0 up, not {k!r}")
    _check_encoding(options.encoding, options)
    backend_named(options.backend)
    owners = parameter_owners(options)
    for name, given in options.parameters_by_method.items():
        if not name:
            raise InputError(f"the method parameter {next(iter(given))!r} is not METHOD.KEY; see `upk list`")
        if name not in owners:
            hint = f"{did_you_mean(name, owners)}; choose from {', '.join(owners)}"
            raise InputError(f"no method {name!r} takes parameters here{hint}")
        check_parameters(owners[name].Parameters, given, name)
    if options.parameters:  # Only the solver knows its parameters.
        open_session(Model(), options)


def parameter_owners(options: Options) -> dict[str, type[Tunable]]:
    """The scheduler, the built-in methods, and the chosen plug-ins, each under its name."""
    owners = dict(_OWNERS)
    for name in (name for name in method_names(options) if name not in BUILT_IN):
        if owners.setdefault((method := method_named(name)).name, method) is not method:
            raise InputError(f"{name} is called {method.name!r}, as another method is; set its `name`")
    return owners


def versions_used(options: Options) -> dict[str, str]:
    """Those of upk-solve, Python, the solver and the plug-ins."""
    used = solver_version(options.backend)
    if options.encoding not in _WITHOUT_A_MODEL:
        used = used | plugins.version_of(options.encoding, plugins.ENCODINGS)
    for name in method_names(options):
        used = used if name in BUILT_IN else used | plugins.version_of(name, plugins.METHODS)
    return used


def described_encodings() -> dict[str, str]:
    return (
        {AUTO: "The fastest exact way that is known for the problem."}
        | plugins.described(plugins.ENCODINGS)
        | plugins.described(plugins.NUMBER_MODELS)
        | {OuterTester.name: plugins.first_line(OuterTester)}
    )


def described_methods() -> dict[str, str]:
    own = {name: plugins.first_line(method) for name, method in BUILT_IN.items()}
    return own | plugins.described(plugins.METHODS)


def method_parameters() -> dict[str, tuple[Any, str]]:
    """The default and the meaning of each `METHOD.KEY`."""
    owners = dict(_OWNERS)
    for name in plugins.names(plugins.METHODS):
        with suppress(InputError):  # Its description says why it is unusable.
            owners[name] = method_named(name)
    return {
        f"{name}.{each.name}": (each.default, each.metadata.get("meaning", ""))
        for name, owner in owners.items()
        for each in fields(owner.Parameters)
    }


def _check_encoding(name: str, options: Options) -> None:
    known = [AUTO, *plugins.names(), OuterTester.name] if name != AUTO else [AUTO]
    if name not in known and not plugins.names_code(name):
        choices = f"{', '.join(known)} or FILE.py:CLASS"
        raise InputError(f"there is no encoding {name!r}{did_you_mean(name, known)}; choose from {choices}")
    if options.encoding_parameters or name not in known:
        kind = Encoding if name in _WITHOUT_A_MODEL else plugins.load_encoding(name)
        kind.check_parameters(options.encoding_parameters, name)
