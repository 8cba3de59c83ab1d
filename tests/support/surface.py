"""The public surface as lines of text: names, signatures, members, flags, config keys and entry points."""

import inspect
import re
from contextlib import redirect_stdout, suppress
from dataclasses import fields, is_dataclass
from enum import Enum
from functools import cache
from importlib import import_module
from io import StringIO
from pathlib import Path

import yaml

PACKAGES = (
    "upk_solve",
    "upk_solve.constructions",
    "upk_solve.families",
    "upk_solve.hardness",
    "upk_solve.model",
    "upk_solve.pictures",
    "upk_solve.workbench",
    "upk_experiments.report",
    "upk_experiments.runs",
)
CLASSES = (
    "upk_encodings.circular.Circular",
    "upk_encodings.levels.Levels",
    "upk_encodings.parity.Parity",
    "upk_encodings.subdivision.Subdivision",
    "upk_encodings.three_partition.ThreePartition",
    "upk_encodings.turning.Turning",
    "upk_solve.backends.OutOfEffort",
    "upk_solve.backends.Session",
)
COMMANDS = ("solve", "lcr", "verify", "draw", "generate", "construct", "gadget", "encode", "decode", "list")
COMMANDS += ("ask", "states")


@cache
def surface():
    return frozenset(_lines())


def _lines():
    for package in PACKAGES:
        module = import_module(package)
        for name in module.__all__:
            yield from _described(f"{package}.{name}", getattr(module, name))
    for path in CLASSES:
        module, _, name = path.rpartition(".")
        yield from _described(path, getattr(import_module(module), name))
    for kind, names in import_module("upk_solve").available().items():
        yield from (f"available {kind}: {name}" for name in names)
    for command in COMMANDS:
        with redirect_stdout(StringIO()) as shown, suppress(SystemExit):
            import_module("upk_solve.cli").main([command, "--help"])
        text = shown.getvalue()
        yield from (
            f"upk {command} {flag}" for flag in sorted(set(re.findall(r"(?<![\w,-])--?[a-z][\w-]*", text)))
        )
    conf = Path(import_module("upk_solve").__file__).parents[1] / "conf"
    for path in sorted(conf.rglob("*.yaml")):
        yield from _keys(f"conf {path.relative_to(conf)} ", yaml.safe_load(path.read_text()))


def _described(path, value):
    yield path
    if inspect.isclass(value) and issubclass(value, Enum):
        yield from (f"{path}.{member.name} = {member.value}" for member in value)
    elif inspect.isclass(value):
        yield from (f"{path} is a {base.__name__}" for base in value.__mro__[1:-1])
        if is_dataclass(value):
            yield from _parameters(path, value)
            yield from (f"{path}.{field.name}" for field in fields(value))
        for name, member in inspect.getmembers(value):
            if not name.startswith("_") and not hasattr(Exception, name) and not hasattr(tuple, name):
                yield f"{path}.{name}"
                if inspect.isfunction(member):
                    yield from _parameters(f"{path}.{name}", member)
    elif inspect.isfunction(value):
        yield from _parameters(path, value)


def _parameters(path, function):
    """One line for each, so that a new optional parameter leaves the old lines as they are."""
    for position, parameter in enumerate(inspect.signature(function).parameters.values()):
        place = "" if parameter.kind is parameter.KEYWORD_ONLY else f"{position}: "
        if parameter.kind is parameter.VAR_KEYWORD:
            keywords = getattr(parameter.annotation, "__args__", [None])[0]
            yield from (f"{path}({name}=...)" for name in getattr(keywords, "__annotations__", ["**"]))
        elif parameter.default is parameter.empty:
            yield f"{path}({place}{parameter.name})"
        else:
            is_plain = isinstance(parameter.default, int | float | str | tuple | None)
            yield f"{path}({place}{parameter.name}={repr(parameter.default) if is_plain else '...'})"


def _keys(prefix, tree):
    yield prefix.rstrip(". ")
    for key, value in tree.items() if isinstance(tree, dict) else ():
        yield from _keys(f"{prefix}{key}.", value)
