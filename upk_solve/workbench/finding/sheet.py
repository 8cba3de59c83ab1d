"""The graphs that a search has found, as one picture."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from upk_solve.pictures.style import BLUE, INK, EdgeStyle
from upk_solve.search.answering import answer, raise_for
from upk_solve.values.graph import Graph, show_size
from upk_solve.values.options import Options

if TYPE_CHECKING:
    from upk_solve.pictures.panels import Panels

MOST_SHOWN = 300
_SECONDS_EACH = 5


def sheet(
    graphs: Sequence[Graph], frame: Graph | None, options: Options, *, labels: bool, direction: str
) -> "Panels":
    """Each is drawn with the least k, and then the fewest crossings. What was added to a frame is blue."""
    from upk_solve.pictures.panels import Panel, Panels

    options = replace(options, fewest_crossings=not options.outer, time_limit=_SECONDS_EACH)
    panels = []
    for graph in graphs[:MOST_SHOWN]:
        result = raise_for(answer(graph, None, options))
        added = range(len(frame.edges), len(graph.edges)) if frame else ()
        captions = [(f"{graph.name}, k = {result.upper}", INK), (show_size(graph), INK)]
        panels.append(Panel(result, dict.fromkeys(added, EdgeStyle(BLUE, 1.5)), captions))
    notes = [("blue: the new edges", BLUE)] if frame else []
    return Panels("Graphs found", panels, notes, labels=labels, direction=direction)
