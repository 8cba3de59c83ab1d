"""A graph from its adjacency matrix: row v and column w hold the edge from v to w."""

from collections.abc import Hashable, Sequence

from upk_solve.formats.graphs.digraphs import Digraph
from upk_solve.formats.read_options import ReadOptions
from upk_solve.formats.text import limits
from upk_solve.formats.text.messages import undirected
from upk_solve.values.graph import Graph
from upk_solve.values.notes import note

Matrix = Sequence[Sequence[float]]

WIDEST_EDGE_LIST = 4  # Of bare numbers: two ends, a weight and a time.


def is_no_edge_list(square: Matrix) -> bool:
    """As edges, the first two rows of a DAG's matrix make a loop; those of a symmetric one make a cycle."""
    if len(square) > WIDEST_EDGE_LIST:
        return True
    above, below = square[0][1], square[1][0]
    return not any(row[v] for v, row in enumerate(square)) and (not above or not below or above == below)


def graph_of_matrix(
    square: Matrix, names: Sequence[Hashable], place: str, options: ReadOptions, name: str
) -> Graph:
    pairs = []
    for v, row in enumerate(square):
        pairs += [(v, w) for w, entry in enumerate(row) if entry]
        limits.check_count(len(pairs), "edges")
    if any(v != w for v, w in pairs) and all(square[w][v] for v, w in pairs):
        if not options.directed:
            raise undirected("its matrix is symmetric")
        pairs = [(v, w) for v, w in pairs if v <= w]
    if other := next((square[v][w] for v, w in pairs if square[v][w] != 1), None):
        shown = f"{other:g}" if isinstance(other, float) else other
        note(place, f"an entry such as {shown} is read as one edge; parallel edges need an edge list")
    return Digraph(((names[v], names[w]) for v, w in pairs), names, name=name)
