"""What happens to an outerpath that the search could not draw: it is shrunk, then put to two encodings."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from upk_experiments.runs import Settings, results
from upk_solve.families.outerpaths import is_word, outerpath, symmetries, triangles
from upk_solve.search import decide
from upk_solve.values.graph import Graph
from upk_solve.values.options import Options
from upk_solve.values.result import Result

ENCODINGS = ("parity", "subdivision")
"""`levels` would not count: its noes are those of `parity`."""

_LONGEST_CUT = 4


def shrunk_word(word: str, k: int = 1) -> str:
    """A word that is still a no, from which no run of up to four triangles can be cut."""
    while shorter := next((cut for cut in _cuts(word) if decide(outerpath(cut).problem(k)) is None), None):
        word = shorter
    return min(symmetries(word))


def _cuts(word: str) -> Iterator[str]:
    spans = ((i, i + 3 * size) for size in range(_LONGEST_CUT, 0, -1) for i in range(len(word) + 1))
    padded = f".{word}."
    shorter = ((padded[:start] + padded[stop:])[1:-1] for start, stop in spans if stop < len(padded))
    return filter(is_word, dict.fromkeys(shorter))


def without_spare_chords(word: str, k: int = 1) -> Graph:
    """Deleting an inner edge leaves an outerpath, so delete each one that the no does not need."""
    graph = outerpath(word)
    for chord in [graph.edges[row[letters[0]]] for row, letters in zip(triangles(word), word.split("."))]:
        thinner = Graph((edge for edge in graph.edges if edge != chord), graph.vertices)
        if decide(thinner.problem(k)) is None:
            graph = thinner
    return replace(graph, name=f"counterexample-{word}")


def verdicts(store: Path, graph: Graph, time_limit: float, k: int = 1) -> list[Result]:
    """One recorded run for each of `ENCODINGS`."""
    settings = (Settings(k, Options(encoding=name, time_limit=time_limit)) for name in ENCODINGS)
    return [results(store, [graph], each)[0] for each in settings]
