"""Finding plug-ins: by entry point, as `MODULE:CLASS`, or as `FILE.py:CLASS`.

The last two forms run whatever code they name, so they must come from the user and never from a stored file.
"""

import hashlib
import sys
from functools import cache
from importlib import import_module
from importlib.metadata import Distribution, EntryPoint, entry_points
from operator import attrgetter
from pathlib import Path
from types import ModuleType
from typing import Any

from upk_solve.model.encoding import Encoding
from upk_solve.runtime.versions import versions
from upk_solve.values.errors import InputError
from upk_solve.values.graph import show
from upk_solve.values.spelling import did_you_mean

ENCODINGS = "upk_solve.encodings"
NUMBER_MODELS = "upk_solve.number_models"
CLAIM_MODELS = "upk_solve.claim_models"
BACKENDS = "upk_solve.backends"
METHODS = "upk_solve.methods"
CLASSES = "upk_solve.classes"
FILE_MODULE = "upk_file_"
"""How the name of a module starts that was loaded from a file."""
_KINDS = {BACKENDS: "back end", METHODS: "method", CLASSES: "class"}

_loading: set[str] = set()


def names(group: str = ENCODINGS) -> list[str]:
    return sorted(_installed(group))


def entry_point(name: str, group: str = ENCODINGS) -> EntryPoint | None:
    return _installed(group).get(name)


def names_code(name: str) -> bool:
    """Is it of the form `FILE.py:CLASS` or `MODULE:CLASS`?"""
    source, _, member = name.rpartition(":")
    dotted = [member] if source.endswith(".py") else [source, member]
    return all(word.isidentifier() for each in dotted for word in each.split("."))


def is_foreign(name: str, group: str) -> bool:
    """Is it a plug-in that is no part of upk-solve?"""
    entry = entry_point(name, group)
    return distribution_of(entry) != "upk-solve" if entry else names_code(name)


def distribution_of(entry: EntryPoint) -> str:
    """The name of the package that installed it."""
    return _name_of(entry.dist) if entry.dist else entry.module


def version_of(name: str, group: str) -> dict[str, str]:
    """That of its package. Code that is named directly has none, so a hash of its file stands in."""
    if entry := entry_point(name, group):
        return versions(distribution_of(entry))
    path = module_named(name.rpartition(":")[0]).__file__
    return {name: hashlib.sha256(Path(path).read_bytes()).hexdigest()[:16] if path else "unknown"}


def load(name: str, group: str = ENCODINGS) -> Any:
    kind, entry = _KINDS.get(group, "encoding"), entry_point(name, group)
    if not (entry or names_code(name)):
        choices = ", ".join(names(group)) or "none; install upk-solve with pip to register its own"
        hint = did_you_mean(name, names(group))
        raise InputError(f"there is no {kind} {name!r}{hint}; the installed ones are: {choices}")
    source, _, member = name.rpartition(":")
    try:
        return _loaded(entry) if entry else attrgetter(member)(module_named(source))
    except Exception as error:
        origin = f" from {entry.value}" if entry else ""
        raise InputError(f"the {kind} {name!r} failed to load{origin}: {cause_of(error)}") from error


def load_subclass(name: str, group: str, base: type[Any], public_name: str) -> Any:
    loaded = load(name, group)
    if not (isinstance(loaded, type) and issubclass(loaded, base)):
        raise InputError(f"the plug-in {name!r} is not a subclass of {public_name}")
    if missing := sorted(vars(loaded).get("__abstractmethods__", ())):
        raise InputError(f"the plug-in {name!r} does not define {' and '.join(missing)}")
    return loaded


def load_encoding(name: str) -> type[Encoding]:
    encoding: type[Encoding] = load_subclass(name, ENCODINGS, Encoding, "upk_solve.model.Encoding")
    return encoding


def module_named(source: str) -> ModuleType:
    """A module, or a Python file, which may import its neighbours and is read anew once it has changed."""
    if not source.endswith(".py"):
        return import_module(source)
    if not (path := Path(source).expanduser().resolve()).is_file():
        raise InputError(f"there is no file {show(source)}")
    text = path.read_bytes()
    name = f"{FILE_MODULE}{hashlib.sha256(bytes(path) + text).hexdigest()[:16]}"
    if name in _loading:
        raise InputError('it starts a search while it is loaded; put that under `if __name__ == "__main__":`')
    if name not in sys.modules:
        if str(path.parent) not in sys.path:
            sys.path.append(str(path.parent))
        module = sys.modules[name] = ModuleType(name)
        module.__file__ = str(path)
        _loading.add(name)
        try:
            exec(compile(text, path, "exec"), vars(module))
        except BaseException:
            del sys.modules[name]
            raise
        finally:
            _loading.remove(name)
    return sys.modules[name]


def cause_of(error: Exception) -> str:
    """Why a user's code failed, in a line."""
    is_in_its_code = error.__traceback__ and error.__traceback__.tb_next
    if isinstance(error, AttributeError) and isinstance(error.obj, ModuleType) and not is_in_its_code:
        return f"it has no {error.name}{did_you_mean(str(error.name), dir(error.obj))}"
    return str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"


def described(group: str) -> dict[str, str]:
    """The first line of each plug-in's docstring, and the parameters of an encoding."""
    lines = {}
    for name in names(group):
        try:
            loaded = load(name, group)
        except InputError as error:
            lines[name] = f"Unusable: {error}"
            continue
        defaults = loaded.parameters if isinstance(loaded, type) and issubclass(loaded, Encoding) else {}
        keys = " ".join(f"{key}={value}" for key, value in defaults.items())
        lines[name] = first_line(loaded) + (keys and f" [{keys}]")
    return lines


def first_line(documented: object) -> str:
    return (documented.__doc__ or "").strip().partition("\n")[0]


_loaded = cache(EntryPoint.load)


@cache
def _name_of(distribution: Distribution) -> str:
    return distribution.name  # It parses the package's whole README each time.


def _installed(group: str) -> dict[str, EntryPoint]:
    return _scan(group, tuple(sys.path))


@cache
def _scan(group: str, search_path: tuple[str, ...]) -> dict[str, EntryPoint]:
    """A scan takes milliseconds, so it is repeated only when the search path has changed."""
    return {entry.name: entry for entry in entry_points(group=group)}
