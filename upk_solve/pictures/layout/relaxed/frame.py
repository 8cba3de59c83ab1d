"""What a planarization demands of a picture.

A taut span crosses another at most once, and not at all if they share an end. So where two edges meet twice,
a peg divides one of them. The nodes are the vertices, the pegs, and then the crossings; vertices and pegs are
the points, and a span is the part of an edge between two points.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from upk_solve.pictures.layout.relaxed.heights import Ints, depths, rising_order
from upk_solve.pictures.layout.relaxed.planarization import PackedSaturation, Planarization
from upk_solve.runtime.compiled import compiled

Flags = NDArray[np.bool_]

POINT = -1


class Frame(NamedTuple):
    point_count: int
    spans: Ints
    """Tail and head. The spans of an edge follow one another, from the bottom up."""
    first_span: Ints
    """Of each edge, and then the number of spans."""
    crossings: Ints
    """The span that arrives on the left, and the other."""
    arcs: Ints
    """Strands and struts, as the lower node and the higher, in `rising_order`."""
    pieces: Ints
    """From left to right: the two nodes and the span of a strand, or twice a point and `POINT`."""


def frame_of(plane: Planarization) -> Frame:
    rising = plane.strands[rising_order(plane.strands, plane.node_count)]
    saturation = PackedSaturation(plane, depths(rising, plane.node_count))
    pegged = _pegged_strands(plane)
    count, peg_count = plane.vertex_count, int(pegged.sum())
    points = count + peg_count

    # A pegged strand becomes two, and the pegs take the numbers after the vertices.
    strands, edge, rank = (
        np.repeat(values, 1 + pegged, axis=0) for values in (plane.strands, plane.edge_of, saturation.ranks())
    )
    struts = np.array(saturation.struts, np.int32).reshape(-1, 2)
    for nodes in (strands, struts):
        nodes[nodes >= count] += peg_count
    upper_half = np.cumsum(1 + pegged) - 1
    strands[upper_half[pegged] - 1, 1] = strands[upper_half[pegged], 0] = np.arange(count, points)

    starts, ends = (strands < points).T
    span = np.cumsum(starts, dtype=np.int32) - 1
    spans = np.column_stack((strands[starts, 0], strands[ends, 1]))
    point_rank = np.empty(points, np.int32)
    point_rank[spans[:, 0]], point_rank[spans[:, 1]] = rank[starts], rank[ends]
    own = np.arange(points, dtype=np.int32)
    pieces = np.vstack(
        [np.column_stack((strands, span)), np.column_stack((own, own, np.full_like(own, POINT)))]
    )
    arcs = np.vstack([strands, struts])
    return Frame(
        points,
        spans,
        np.searchsorted(edge[starts], np.arange(len(plane.edges) + 1)).astype(np.int32),
        span[upper_half[plane.arriving]],
        arcs[rising_order(arcs, plane.node_count + peg_count)],
        pieces[np.argsort(np.append(rank, point_rank), kind="stable")],
    )


def _pegged_strands(plane: Planarization) -> Flags:
    crosser = np.full(len(plane.strands), -1, np.int32)
    crosser[plane.arriving] = plane.edge_of[plane.arriving[:, ::-1]]
    has_earlier_twin = np.ones(len(plane.edges), np.bool_)
    has_earlier_twin[np.unique(plane.edges, axis=0, return_index=True)[1]] = False
    pegged = np.zeros(len(crosser), np.bool_)
    _peg(plane.edges, plane.edge_of, crosser, has_earlier_twin, np.full(len(plane.edges), -1), pegged)
    return pegged


@compiled
def _peg(
    edges: Ints, edge_of: Ints, crosser: Ints, has_earlier_twin: Flags, met_by: Ints, pegged: Flags
) -> None:
    """Goes up each edge, and pegs the strand that leads to a span's second meeting with an earlier edge."""
    span, from_tail, meets_at_head = 0, True, False
    for strand in range(len(edge_of)):
        e, f = edge_of[strand], crosser[strand]
        if f < 0:
            pegged[strand] = meets_at_head or (from_tail and has_earlier_twin[e])
            span, from_tail, meets_at_head = span + 1, True, False
        elif f < e:
            if met_by[f] == span or (from_tail and edges[f, 0] == edges[e, 0]):
                pegged[strand] = True
                span, from_tail, meets_at_head = span + 1, False, False
            met_by[f] = span
            meets_at_head |= edges[f, 1] == edges[e, 1]
