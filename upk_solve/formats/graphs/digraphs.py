"""A graph as a file has it, before it is known to be a DAG."""

from collections.abc import Hashable, Mapping, Sequence
from types import MappingProxyType

from upk_solve.values.graph import Graph


class Digraph(Graph):
    """It may have directed cycles, so it never leaves the readers. `clusters` are named sets of vertices."""

    clusters: Mapping[str, Sequence[Hashable]] = MappingProxyType({})

    def _check_acyclic(self) -> None:
        pass

    def checked(self) -> Graph:
        """The same as a DAG. All else is checked already, and is not copied."""
        graph = object.__new__(Graph)
        vars(graph).update(vars(self))
        vars(graph).pop("clusters", None)
        graph._check_acyclic()
        return graph
