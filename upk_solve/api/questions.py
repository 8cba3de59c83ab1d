"""`solve` and `lcr`, for one graph or for many."""

import os
import threading
import warnings
from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any, Unpack

from upk_solve.api.checkpoints import answer_from
from upk_solve.api.keywords import Keywords, PathName, checked_k, graph_of, options_of
from upk_solve.formats.reading import Unreadable
from upk_solve.search.answering import raise_for
from upk_solve.search.batches import check_jobs, in_order
from upk_solve.search.continuing import for_the_question_of
from upk_solve.search.options import check_question
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph, show
from upk_solve.values.result import Result, Status, Stop
from upk_solve.verification.crossings import with_crossings


def solve(
    graph: Any,
    k: int,
    *,
    drawing: bool = True,
    crossings: bool = False,
    explain: bool = False,
    proof: PathName | None = None,
    jobs: int = 1,
    checkpoint: PathName | None = None,
    **keywords: Unpack[Keywords],
) -> Result:
    """Is there an upward drawing with at most `k` crossings on each edge? `yes`, `no` or `unknown`.

    `graph` is a `Graph`, or a NetworkX `DiGraph` or `MultiDiGraph`. Giving a `rotation` fixes it.
    On a no, `explain` finds a minimal obstruction, and `proof` names a folder for a DRAT proof.
    `checkpoint` names one from which the same call goes on.
    """
    request = _Request(checked_k(k), jobs, keywords, drawing, crossings, explain, proof)
    return raise_for(request.one(graph, jobs, checkpoint))


def lcr(
    graph: Any,
    *,
    drawing: bool = True,
    crossings: bool = False,
    explain: bool = False,
    proof: PathName | None = None,
    jobs: int = 1,
    checkpoint: PathName | None = None,
    **keywords: Unpack[Keywords],
) -> Result:
    """The upward local crossing number and a drawing that attains it: `optimal`, or else `bounded`.

    `explain` finds the part that forces the lower bound. Given a `Result`, the search goes on from it.
    """
    request = _Request(None, jobs, keywords, drawing, crossings, explain, proof)
    return raise_for(request.one(graph, jobs, checkpoint))


def solve_all(graphs: Iterable[Any], k: int, *, jobs: int = 1, **keywords: Any) -> Iterator[Result]:
    """`solve` for each graph, `jobs` at once, in their order. A bad graph gives a warning and an `error`."""
    return _Request.of(checked_k(k), jobs, keywords).each(graphs)


def lcr_all(graphs: Iterable[Any], *, jobs: int = 1, **keywords: Any) -> Iterator[Result]:
    """`lcr` for each graph, as `solve_all` does it."""
    return _Request.of(None, jobs, keywords).each(graphs)


@dataclass
class _Request:
    k: int | None
    jobs: int
    keywords: Keywords
    drawing: bool = True
    crossings: bool = False
    explain: bool = False
    proof: PathName | None = None

    def __post_init__(self) -> None:
        check_jobs(self.jobs)
        self.options = options_of(self.keywords)

    @staticmethod
    def of(k: int | None, jobs: int, keywords: Any) -> "_Request":
        own = {key: keywords.pop(key) for key in {"drawing", "crossings", "explain", "proof"} & {*keywords}}
        return _Request(k, jobs, keywords, **own)

    def one(
        self, graph: Any, workers: int, checkpoint: PathName | None, cancel: threading.Event | None = None
    ) -> Result:
        start = graph if isinstance(graph, Result) and self.k is None else None
        if start is not None and start.graph is None:
            raise InputError("this result has no graph to go on with")
        result = answer_from(
            None if checkpoint is None else Path(checkpoint),
            graph_of(graph if start is None else start.graph, self.keywords),
            self.k,
            self.options if start is None else for_the_question_of(start, self.options),
            explain=self.explain,
            proof=None if self.proof is None else Path(self.proof),
            start=start,
            workers=workers,
            cancel=cancel,
        )
        result = with_crossings(result) if self.crossings else result
        return result if self.drawing else replace(result, drawing=None)

    def each(self, graphs: Iterable[Any]) -> Iterator[Result]:
        """What is wrong for all graphs is raised at once."""
        check_question(self.k, self.options)
        if isinstance(graphs, Graph | str | os.PathLike) or hasattr(graphs, "is_directed"):
            raise InputError("give several graphs, in a list or from read_all; solve and lcr take one")
        return self._results(iter(graphs))

    def _results(self, graphs: Iterator[Any]) -> Iterator[Result]:
        cancel = threading.Event()
        with closing(in_order(partial(self._even_if_bad, cancel), graphs, self.jobs, cancel)) as results:
            for result in results:
                if result.stop is Stop.BAD_INPUT:
                    warnings.warn(f"{show(result.name or 'graph')}: {result.message}", stacklevel=2)
                yield result if result.stop is Stop.BAD_INPUT else raise_for(result)
        if cancel.is_set():
            raise KeyboardInterrupt

    def _even_if_bad(self, cancel: threading.Event, graph: Any) -> Result:
        try:
            if isinstance(graph, Unreadable):
                raise InputError(graph.message)
            return self.one(graph, 1, None, cancel)
        except InputError as error:
            name = str(getattr(graph, "name", ""))
            return Result(name=name, status=Status.ERROR, k=self.k, stop=Stop.BAD_INPUT, message=str(error))
