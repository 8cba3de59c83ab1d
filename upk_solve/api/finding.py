"""`find_noes`, `find_densest` and `find_gadget`."""

import threading
from collections.abc import Callable, Hashable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

from upk_solve.api.checkpoints import claim
from upk_solve.api.keywords import PathName, checked_k, listed, options_of
from upk_solve.formats.graphs.networkx_graphs import as_graph
from upk_solve.runtime.signals import reacting
from upk_solve.search.batches import check_jobs
from upk_solve.search.options import check_question
from upk_solve.values.answers import Found
from upk_solve.values.errors import InputError
from upk_solve.values.options import Options
from upk_solve.values.problem import digest
from upk_solve.values.result import Stop

Property = int | Callable[[Any], bool | None]
Classes = str | Callable[[Any], bool] | Iterable[str | Callable[[Any], bool]]


def find_noes(k: Property, vertices: int, *, within: Classes = (), **keywords: Any) -> Found:
    """The simple DAGs on at most so many vertices, none isolated, that are a no, and a yes less any edge.

    In place of `k` you may give a function of a `networkx.DiGraph` that stays true when an edge is deleted.
    `within` names classes, or gives more such functions. The keywords are `jobs`, `checkpoint`,
    `time_limit` for the whole search, `graph_time_limit` for one graph, and those of `solve`.
    """
    return _unless_interrupted(Finder(**keywords).among_dags("noes", k, vertices, within))


def find_densest(k: Property, vertices: int, *, within: Classes = (), **keywords: Any) -> Found:
    """A simple DAG on so many vertices that is a yes, with the most edges. The rest is as for `find_noes`."""
    return _unless_interrupted(Finder(**keywords).among_dags("densest", k, vertices, within))


def find_gadget(
    frame: Any,
    k: int,
    vertices: int,
    terminals: Iterable[Hashable],
    *,
    always: str | Iterable[str] = (),
    sometimes: str | Iterable[str] = (),
    **keywords: Any,
) -> Found:
    """The frame with the fewest new edges such that `ask` answers each claim as given.

    They join the `terminals` and up to `vertices` new vertices. The keywords are as for `find_noes`.
    """
    return _unless_interrupted(Finder(**keywords).gadget(frame, k, vertices, terminals, always, sometimes))


class Finder:
    """Ctrl-C ends up in the `stop` of what it returns."""

    def __init__(
        self,
        *,
        jobs: int = 1,
        checkpoint: PathName | None = None,
        time_limit: float | None = None,
        graph_time_limit: float | None = None,
        progress: Callable[[str, str], None] = lambda state, details: None,
        **keywords: Any,
    ) -> None:
        from upk_solve.workbench.finding.search import Means

        check_jobs(jobs)
        Options(time_limit=time_limit)
        for name in ("rotation", "capacity", "fixed_rotation", "fewest_crossings"):
            if keywords.get(name):
                raise InputError(f"a search over graphs takes no {name}")
        options = replace(options_of(keywords), time_limit=graph_time_limit)  # type: ignore[arg-type]
        journal = None if checkpoint is None else Path(checkpoint, "journal.jsonl")
        self._means = Means(options, time_limit, jobs, journal, threading.Event(), progress)

    def among_dags(self, what: str, k: Property, vertices: int, within: Classes) -> Found:
        from upk_solve.workbench.finding import extremal, properties

        extremal.check_vertices(vertices)
        if callable(k):
            wanted = properties.users_property(k)
        else:
            check_question(checked_k(k), self._means.options)
            wanted = properties.drawable(k, self._means)
        classes = list(map(properties.graph_class, listed(within)))
        names = [each.name for each in (wanted, *classes)]
        self._claim([what, vertices, names], f"{what} on {vertices} vertices, {', '.join(names)}")
        search = {"noes": extremal.Noes, "densest": extremal.Densest}[what]
        with reacting(self._means.cancel.set):
            return search(wanted, classes, vertices, self._means).run()

    def gadget(
        self, frame: Any, k: int, vertices: int, terminals: Iterable[Hashable], *claims: str | Iterable[str]
    ) -> Found:
        from upk_solve.workbench.finding.gadgets import Gadgets, Request

        graph, (always, sometimes), terminals = as_graph(frame), map(listed, claims), listed(terminals)
        search = Gadgets(Request(graph, checked_k(k), vertices, terminals, always, sometimes), self._means)
        names = [list(map(str, each)) for each in (graph.vertices, terminals, always, sometimes)]
        self._claim(["gadget", digest(graph.problem(k)), k, vertices, *names], f"a gadget for {graph.name}")
        with reacting(self._means.cancel.set):
            return search.run()

    def _claim(self, question: list[Any], words: str) -> None:
        if self._means.journal is not None:
            claim(self._means.journal, [*question, self._means.options.variant], words)


def _unless_interrupted(found: Found) -> Found:
    if found.stop is Stop.INTERRUPTED:
        raise KeyboardInterrupt
    return found
