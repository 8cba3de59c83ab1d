"""A search over graphs, with its checkpoint and its graphs in the store."""

from dataclasses import dataclass, field
from pathlib import Path

from upk_experiments.faults import say
from upk_experiments.studies.files import write
from upk_solve import InputError, find_densest, find_noes
from upk_solve.cli.terminal import Exit
from upk_solve.formats.graphs.graph_json import graph_line
from upk_solve.runtime.whole_files import file_stem

_SEARCHES = {"noes": find_noes, "densest": find_densest}


@dataclass
class Finding:
    """`conf/experiment/find.yaml` explains the fields."""

    what: str = "noes"
    k: int = 0
    vertices: int = 6
    within: list[str] = field(default_factory=list)
    outer: bool = False
    simple: bool = False
    jobs: int = 1
    time_limit: float | None = None

    def __post_init__(self) -> None:
        if self.what not in _SEARCHES:
            raise InputError(f"study.what must be {' or '.join(_SEARCHES)}, not {self.what!r}")

    def run(self, store: Path) -> int:
        variant = {"outer": self.outer, "simple": self.simple}
        words = [self.what, f"k{self.k}", f"n{self.vertices}", *self.within, *filter(variant.get, variant)]
        name = file_stem("-".join(words))
        means = {"jobs": self.jobs, "time_limit": self.time_limit, "checkpoint": store / "checkpoints" / name}
        found = _SEARCHES[self.what](self.k, self.vertices, within=self.within, **variant, **means)
        write(path := store / "found" / f"{name}.json", "".join(map(graph_line, found.graphs)))
        say(f"{found.summary} ({found.message or 'complete'}); see {path}")
        return Exit.ANSWERED if found.complete else Exit.OPEN
