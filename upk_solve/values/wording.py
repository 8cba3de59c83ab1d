"""What an answer depends on, in words. No statement about drawings goes out without them."""

from collections.abc import Iterable

from upk_solve.values.graph import Graph, show
from upk_solve.values.options import Options

_VARIANTS = {
    "fixed_rotation": "with the given rotation",
    "outer": "with every vertex on the outer face",
    "simple": "among simple drawings",
}


def conditions(graph: Graph | None, options: Options, given: Iterable[str] = ()) -> str:
    """For the end of a statement. It is empty for the plain question."""
    words = [_VARIANTS[name] for name, is_set in options.variant.items() if is_set]
    if graph is not None and any(own is not None for own in graph.capacity):
        words.append("within the edges' own capacities")
    return "".join(f", {each}" for each in (*words, *(f"given {show(claim)}" for claim in given)))
