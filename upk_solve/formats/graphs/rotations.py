"""Where a rotation can come from. Commands, Python and sweeps all get theirs here."""

from collections.abc import Callable, Hashable, Mapping
from contextlib import suppress
from dataclasses import replace
from random import Random

from upk_solve.drawing.planar import bimodal_rotation
from upk_solve.formats.graphs.identity import graph_id
from upk_solve.formats.graphs.positions import rotation_at_positions
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph
from upk_solve.values.sketch import Sketch

Rotation = Mapping[Hashable, tuple[int, ...]]


def _at_positions(graph: Graph) -> Rotation:
    return rotation_at_positions(graph, *graph.sketch or Sketch({}, [()] * len(graph.edges)))


def _either(graph: Graph) -> Rotation | None:
    return _at_positions(graph) if graph.rotation is None and graph.sketch else graph.rotation


def _planar(graph: Graph) -> Rotation:
    if (rotation := bimodal_rotation(graph.problem(0))) is None:
        raise InputError("the graph has no planar embedding with each vertex's incoming edges side by side")
    return dict(zip(graph.vertices, rotation))


def _random(graph: Graph) -> Rotation:
    """Uniform among the bimodal rotations, and always the same one for the same graph."""
    chance, numbered = Random(graph_id(replace(graph, rotation=None))), graph.problem(0)
    return {
        name: tuple(e for fan in fans for e in chance.sample(fan, len(fan)))
        for name, *fans in zip(graph.vertices, numbered.incoming, numbered.outgoing)
    }


def _any(graph: Graph) -> Rotation:
    for source in (_either, _planar):
        with suppress(InputError):
            if (rotation := source(graph)) is not None:
                replace(graph, rotation=rotation).problem(0, fixed_rotation=True)
                return rotation
    return _random(graph)


SOURCES: dict[str, Callable[[Graph], Rotation | None]] = {
    "attributes": lambda graph: graph.rotation,
    "positions": _at_positions,
    "either": _either,
    "planar": _planar,
    "random": _random,
    "any": _any,
}


def with_rotation_from(graph: Graph, source: str) -> Graph:
    if source not in SOURCES:
        raise InputError(f"a rotation cannot come from {source!r}; choose from {', '.join(SOURCES)}")
    rotation = SOURCES[source](graph)
    return graph if rotation is graph.rotation else replace(graph, rotation=rotation)
