"""The study's settings, and running one shard of it."""

from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from time import process_time

from upk_experiments.faults import say
from upk_experiments.studies.files import check_counts, publish
from upk_experiments.studies.outerpath_search.coverage import Coverage
from upk_experiments.studies.outerpath_search.exhaustive import chunks, search_chunk
from upk_experiments.studies.outerpath_search.guided import Walk
from upk_solve.families.outerpaths import vertex_count
from upk_solve.values.errors import InputError
from upk_solve.values.options import Options

_MODES = ("exhaustive", "guided")
_MOST_EXHAUSTIVE_VERTICES = 16


@dataclass
class OuterpathSearch:
    """`conf/experiment/outerpath_search.yaml` explains the fields."""

    mode: str = "exhaustive"
    shard: int = 0
    shards: int = 1
    vertices: int = 10
    minutes: float = 30.0
    max_vertices: int = 32
    time_limit: float = 3600.0

    def __post_init__(self) -> None:
        if self.mode not in _MODES:
            raise InputError(f"study.mode must be {' or '.join(_MODES)}, not {self.mode!r}")
        check_counts(self, shard=0, shards=1, vertices=4, max_vertices=12)
        if self.vertices > _MOST_EXHAUSTIVE_VERTICES:
            raise InputError(f"study.vertices must be at most {_MOST_EXHAUSTIVE_VERTICES}")
        if self.mode == "exhaustive" and self.shard >= self.shards:
            raise InputError(f"study.shard={self.shard} needs study.shards above it")
        if not self.minutes >= 0:
            raise InputError(f"study.minutes must be 0 or more, not {self.minutes}")
        Options(time_limit=self.time_limit)

    def run(self, store: Path) -> int:
        folder = store / "outerpath_search"
        if self.mode == "exhaustive":
            self._exhaust(folder)
        else:
            self._guide(folder / f"guided-{self.shard}-n{self.max_vertices}.json")
        coverage = Coverage(store, folder, self.time_limit, self.max_vertices)
        publish(store / "outerpath_search.md", coverage.text())
        return coverage.status()

    def _exhaust(self, folder: Path) -> None:
        for n in range(4, self.vertices + 1):
            say(f"searching the outerpaths with {n} vertices")
            for prefix, path in islice(chunks(folder, n), self.shard, None, self.shards):
                if not path.exists():
                    search_chunk(n, prefix, path)

    def _guide(self, path: Path) -> None:
        walk = Walk.stored(path) if path.exists() else Walk(self.shard)
        while walk.seconds < 60 * self.minutes and vertex_count(walk.word) > self.max_vertices:
            start, word = process_time(), walk.word
            walk.step()
            walk.seconds += process_time() - start
            walk.save(path)
            if len(walk.word) < len(word):
                say(f"{walk.seconds / 60:.1f} CPU minutes: a no with {vertex_count(walk.word)} vertices")
