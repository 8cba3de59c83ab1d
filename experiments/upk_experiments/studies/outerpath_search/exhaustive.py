"""The exhaustive search, in chunks of words that share a prefix. A finished chunk leaves a file."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from time import process_time
from typing import Any

from upk_experiments.studies.files import load_state, save_state
from upk_solve.constructions.outerpath import OuterpathDrawing
from upk_solve.constructions.recognition import recognise
from upk_solve.drawing.certified import certified_drawing
from upk_solve.drawing.sweep import Sweep, fits
from upk_solve.families.outerpaths import canonical_words, outerpath, words
from upk_solve.search import decide

_FREE_TRIANGLES = 4  # A chunk has up to 6 ** 4 words.
_KEYS = ("construction", "solver", "candidates", "seconds")


def chunks(folder: Path, n: int) -> Iterator[tuple[str, Path]]:
    """Each prefix, and the file that records it."""
    for prefix in words(max(4, n - _FREE_TRIANGLES)):
        yield prefix, folder / f"n{n}" / f"{prefix}.json"


def finished_chunks(folder: Path, n: int) -> list[dict[str, Any]]:
    return [load_state(path, *_KEYS) for path in sorted(folder.glob(f"n{n}/*.json"))]


def search_chunk(n: int, prefix: str, path: Path) -> None:
    start = process_time()
    drawn_by = Counter(construction=0, solver=0)
    candidates = []
    for word in canonical_words(n, prefix):
        if method := _drawn_by(word):
            drawn_by[method] += 1
        else:
            candidates.append(word)
    save_state(path, {**drawn_by, "candidates": candidates, "seconds": process_time() - start})


def _drawn_by(word: str) -> str | None:
    """Theorem 4's drawing often has no edge with two crossings, and is much cheaper than the solver."""
    graph = outerpath(word)
    problem = graph.problem(1)
    constructed = OuterpathDrawing(problem, recognise(graph)).sweep()
    sweep: Sweep | None = constructed if fits(problem, constructed) else decide(problem)
    if sweep is None:
        return None
    certified_drawing(problem, sweep)
    return "construction" if sweep is constructed else "solver"
