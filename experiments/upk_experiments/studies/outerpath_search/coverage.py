"""What a store's searches have covered, over all shards and both modes, and what they found."""

from collections.abc import Iterator
from pathlib import Path

from upk_experiments.markdown import markdown_table
from upk_experiments.studies.outerpath_search.counterexample import (
    ENCODINGS,
    shrunk_word,
    verdicts,
    without_spare_chords,
)
from upk_experiments.studies.outerpath_search.exhaustive import chunks, finished_chunks
from upk_experiments.studies.outerpath_search.guided import Walk
from upk_solve.cli.terminal import Exit, gravest
from upk_solve.families.outerpaths import vertex_count
from upk_solve.values.graph import show_edge
from upk_solve.values.result import Result, Status


class Coverage:
    def __init__(self, store: Path, folder: Path, time_limit: float, max_vertices: int) -> None:
        self._folder = folder
        sizes = sorted(int(path.name[1:]) for path in folder.glob("n*") if path.name[1:].isdecimal())
        self._chunks = {n: finished_chunks(folder, n) for n in sizes}
        self._walks = [Walk.stored(path) for path in sorted(folder.glob("guided-*.json"))]
        words = [word for done in self._chunks.values() for chunk in done for word in chunk["candidates"]]
        words += [walk.word for walk in self._walks if vertex_count(walk.word) <= max_vertices]
        self._candidates = {
            word: verdicts(store, without_spare_chords(word), time_limit)
            for word in sorted(set(map(shrunk_word, words)))
        }

    def text(self) -> str:
        parts = [*self._exhaustive(), *self._guided()]
        parts += [_finding(word, results) for word, results in self._candidates.items()]
        parts += [] if self._candidates else ["No counterexample of these sizes was found."]
        return "\n\n".join(parts)

    def status(self) -> int:
        statuses = [result.status for results in self._candidates.values() for result in results]
        exits = {Status.NO: Exit.ANSWERED, Status.UNKNOWN: Exit.OPEN}
        return gravest(exits.get(status, Exit.CHECK_FAILED) for status in statuses)

    def _exhaustive(self) -> Iterator[str]:
        rows = []
        for n, done in self._chunks.items():
            drawn = [sum(chunk[method] for chunk in done) for method in ("construction", "solver")]
            undrawn = sum(len(chunk["candidates"]) for chunk in done)
            counts = (f"{count:,}" for count in (sum(drawn) + undrawn, *drawn, undrawn))
            progress = f"{len(done)} of {sum(1 for _ in chunks(self._folder, n))}"
            rows.append((n, progress, *counts, f"{sum(chunk['seconds'] for chunk in done):.0f}"))
        if rows:
            yield "Exhaustive: maximal outerpaths, up to isomorphism and reversal."
            header = ("vertices", "chunks", "outerpaths", "constructed", "solved", "not drawn", "CPU s")
            yield markdown_table(header, rows)

    def _guided(self) -> Iterator[str]:
        rows = [
            (
                walk.seed,
                f"{walk.seconds / 60:.1f}",
                f"{walk.steps:,}",
                vertex_count(walk.word),
                f"`{walk.word}`",
            )
            for walk in self._walks
        ]
        if rows:
            yield "Guided: the smallest no of each walk, by the default methods alone."
            yield markdown_table(("shard", "CPU minutes", "examined", "vertices", "word"), rows)


def _finding(word: str, results: list[Result]) -> str:
    is_confirmed = all(result.status is Status.NO for result in results)
    answers = ", ".join(f"{name}: {result.status}" for name, result in zip(ENCODINGS, results))
    graph = results[0].graph
    assert graph is not None
    return (
        f"{'Counterexample' if is_confirmed else 'Unconfirmed candidate'} ({answers}): `{word}`, "
        f"{vertex_count(word)} vertices. These edges suffice: {', '.join(map(show_edge, graph.edges))}."
    )
