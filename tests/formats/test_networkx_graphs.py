import networkx as nx
import pytest

from samples import random_graph
from upk_solve.formats.graphs.graph_json import rotation_neighbours
from upk_solve.formats.graphs.networkx_graphs import as_graph
from upk_solve.values.errors import InputError
from written import to_networkx


def test_any_hashable_nodes_and_the_order_of_edges():
    source = nx.DiGraph([((0, 1), frozenset("a"), {"capacity": 1.0}), (1, "1"), ((0, 1), 1)], name="mine")
    source.add_node(2.5)
    graph = as_graph(source)
    assert (graph.edges, graph.vertices, graph.name) == (tuple(source.edges), tuple(source), "mine")
    assert graph.capacity == (1, None, None)
    assert as_graph(graph) is graph


def test_capacities_by_edge_by_key_and_in_order():
    source = nx.MultiDiGraph([("a", "b"), ("a", "b"), ("b", "c", {"capacity": 7})])
    assert as_graph(source, capacity={("a", "b"): 1, ("a", "b", 1): 0}).capacity == (1, 0, 7)
    assert as_graph(source, capacity=[2, None, 0]).capacity == (2, None, 0)


def test_a_planar_embedding_is_clockwise():
    embedding = nx.PlanarEmbedding()
    embedding.set_data({"s": ["left", "middle", "right"], "left": ["s"], "middle": ["s"], "right": ["s"]})
    graph = as_graph(nx.DiGraph(("s", v) for v in ("left", "middle", "right")), rotation=embedding)
    assert graph.rotation["s"] in [(2, 1, 0), (1, 0, 2), (0, 2, 1)]


def test_there_and_back():
    for seed in range(20):
        graph = random_graph(seed, 5, 7, parallel=bool(seed % 2), capacities=(None, 0, 1))
        back = as_graph(to_networkx(graph))
        assert rotation_neighbours(back) == rotation_neighbours(graph)
        assert sorted(map(str, zip(back.edges, back.capacity))) == sorted(
            map(str, zip(graph.edges, graph.capacity))
        )


@pytest.mark.parametrize(
    ("graph", "keywords", "said"),
    [
        (nx.path_graph(3), {}, "undirected"),
        ("graph.json", {}, "upk_solve.read"),
        ([(1, 2)], {}, "Graph.edges."),
        (nx.DiGraph([(1, 2), (2, 1)]), {}, "cycle"),
        (nx.DiGraph([(1, 2)]), {"capacity": {(2, 1): 0}}, "not an edge"),
        (nx.DiGraph([(1, 2)]), {"capacity": 1}, "one value for each edge"),
        (nx.DiGraph([(1, 2)]), {"rotation": {1: [3]}}, "not a neighbour"),
        (nx.DiGraph([(1, 2)]), {"rotation": {1: {2}}}, "list of neighbours"),
    ],
)
def test_faults_are_named(graph, keywords, said):
    with pytest.raises(InputError, match=said):
        as_graph(graph, **keywords)
