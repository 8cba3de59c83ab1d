"""The machine and the software that a run had."""

import hashlib
import os
import platform
from contextlib import suppress
from functools import cache
from importlib.metadata import EntryPoint
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from upk_experiments.attempts import FROM_A_FILE
from upk_solve.backends import BACKENDS, COMMANDS, backend_named
from upk_solve.backends.commands import files_of, hash_of
from upk_solve.methods.choice import method_names
from upk_solve.model import plugins
from upk_solve.runtime.versions import versions
from upk_solve.values.errors import InputError
from upk_solve.values.options import Options


@cache
def machine() -> dict[str, Any]:
    return {
        "host": platform.node(),
        "system": platform.platform(),
        "processor": _processor(),
        "cores": os.cpu_count(),
        "memory_mb": os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") // 2**20,
    }


def software() -> dict[str, str]:
    return versions("hydra-core", *filter(None, (backend.distribution for backend in BACKENDS.values())))


def foreign_code(options: Options) -> str | None:
    """A hash of a run's plug-ins and outside solver, if it has any. A fix seldom raises a version."""
    family, backend = options.backend.partition(":")[0], options.backend
    with suppress(InputError):
        backend = backend_named(backend).plugin
    used = [(options.encoding, plugins.ENCODINGS), (backend, plugins.BACKENDS)]
    used += [(name, plugins.METHODS) for name in method_names(options)]
    parts: list[object] = []
    mark = ""
    for name, group in used:
        if (entry := plugins.entry_point(name, group)) and plugins.is_foreign(name, group):
            parts += [_installation(entry), hash_of(_sources(entry))]
        elif plugins.names_code(name) and name.partition(":")[0] not in COMMANDS:
            mark = FROM_A_FILE
            parts.append(plugins.version_of(name, group))
    if family in COMMANDS:
        with suppress(InputError):
            parts.append(hash_of(files_of(options.backend)))
    return mark + hashlib.sha256(repr(parts).encode()).hexdigest()[:32] if parts else None


def _installation(entry: EntryPoint) -> str:
    """RECORD holds the hash of each installed file. An editable install leaves its sources elsewhere."""
    return f"{entry.value} {entry.dist.version} {entry.dist.read_text('RECORD')}" if entry.dist else ""


def _sources(entry: EntryPoint) -> list[Path]:
    """The files of its package, or those beside its module."""
    spec = find_spec(entry.module.partition(".")[0])
    if spec and spec.submodule_search_locations:
        return sorted(path for top in spec.submodule_search_locations for path in Path(top).rglob("*.py"))
    return sorted(Path(spec.origin).parent.glob("*.py")) if spec and spec.origin else []


def _processor() -> str:
    with suppress(OSError):
        for line in Path("/proc/cpuinfo").read_text(errors="replace").splitlines():
            if line.startswith("model name"):
                return line.partition(":")[2].strip()
    return platform.processor() or platform.machine()
