"""A graph with any names, as other tools would write it. Each writer's key is a file's suffix."""

import csv
import io
import json

import networkx as nx

from upk_solve.formats.graphs.graph_json import rotation_neighbours


def to_networkx(graph):
    """A `DiGraph`, or a `MultiDiGraph` for parallel edges, with "capacity" and "rotation" attributes."""
    parallel = len(set(graph.edges)) < len(graph.edges)
    converted = nx.MultiDiGraph() if parallel else nx.DiGraph()
    if graph.name:
        converted.name = graph.name
    converted.add_nodes_from((v, {}) for v in graph.vertices)
    for (tail, head), own in zip(graph.edges, graph.capacity):
        converted.add_edge(tail, head, **({} if own is None else {"capacity": own}))
    for v, around in rotation_neighbours(graph).items():
        converted.nodes[v]["rotation"] = around
    return converted


def table(rows, delimiter=",", quoting=csv.QUOTE_MINIMAL):
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter, quoting=quoting).writerows(rows)
    return out.getvalue()


def quoted(name):
    return json.dumps(name, ensure_ascii=False)


def numbered(graph):
    return [(graph.index[v], graph.index[w]) for v, w in graph.edges]


def successors(graph):
    return {v: [head for tail, head in graph.edges if tail == v] for v in graph.vertices}


def bits(graph):
    return [[int((v, w) in graph.edges) for w in graph.vertices] for v in graph.vertices]


def mermaid(graph):
    nodes = (f'  n{i}["{"".join(f"#{ord(c)};" for c in v)}"]\n' for i, v in enumerate(graph.vertices))
    return "flowchart TD\n" + "".join(nodes) + "".join(f"  n{v} --> n{w}\n" for v, w in numbered(graph))


def gdf(graph):
    nodes = table(([v] for v in graph.vertices), quoting=csv.QUOTE_ALL)
    edges = table(([*edge, "true"] for edge in graph.edges), quoting=csv.QUOTE_ALL)
    return f"nodedef>name VARCHAR\n{nodes}edgedef>node1 VARCHAR,node2 VARCHAR,directed BOOLEAN\n{edges}"


def pajek(graph):
    labels = (v.replace("&", "&#38;").replace('"', "&#34;") for v in graph.vertices)
    nodes = "".join(f'{i} "{label}"\n' for i, label in enumerate(labels, 1))
    arcs = "".join(f"{v + 1} {w + 1} 1\n" for v, w in numbered(graph))
    return f"*Vertices {len(graph.vertices)}\n{nodes}*Arcs\n{arcs}"


def directg(graph):
    ends = [end for edge in numbered(graph) for end in edge]
    return " ".join(map(str, [len(graph.vertices), len(graph.edges), *ends])) + "\n"


def r_table(graph):
    rows = (f'"{i}" {quoted(v)} {quoted(w)}\n' for i, (v, w) in enumerate(graph.edges, 1))
    return '"V1" "V2"\n' + "".join(rows)


def adjacency_rows(graph):
    """As people type them: no rows for sinks, and quotes only around odd names."""
    cell = {v: v if v.isalnum() else '"' + v.replace('"', '""') + '"' for v in graph.vertices}
    return "".join(
        ",".join(map(cell.get, [v, *heads])) + "\n" for v, heads in successors(graph).items() if heads
    )


def named_matrix(graph):
    rows = ([v, *row] for v, row in zip(graph.vertices, bits(graph)))
    return table([["", *graph.vertices], *rows], quoting=csv.QUOTE_NONNUMERIC)


def elk(graph):
    edges = [{"id": e, "sources": [v], "targets": [w]} for e, (v, w) in enumerate(graph.edges)]
    return {"id": "root", "children": [{"id": v} for v in graph.vertices], "edges": edges}


def vis(graph):
    return {
        "nodes": [{"id": v} for v in graph.vertices],
        "edges": [{"from": v, "to": w} for v, w in graph.edges],
    }


def sankey(graph):
    links = [{"source": v, "target": w, "value": 1} for v, w in numbered(graph)]
    return {"nodes": [{"name": v} for v in graph.vertices], "links": links}


def parent_ids(graph):
    return [{"id": w, "parentIds": [v for v, head in graph.edges if head == w]} for w in graph.vertices]


def as_json(shape):
    return lambda graph: json.dumps(shape(graph), indent=1, ensure_ascii=False)


WRITERS = {
    "mmd": mermaid,
    "gexf": lambda graph: "\n".join(nx.generate_gexf(to_networkx(graph))),
    "gdf": gdf,
    "net": pajek,
    "directg.txt": directg,
    "wl": lambda graph: "{" + ",\n".join(f"{quoted(v)} -> {quoted(w)}" for v, w in graph.edges) + "}",
    "adjlist": lambda graph: table(
        ([v, *heads] for v, heads in successors(graph).items()), " ", csv.QUOTE_ALL
    ),
    "rows.csv": adjacency_rows,
    "matrix.csv": named_matrix,
    "numpy.txt": lambda graph: table(([f"{bit:.3e}" for bit in row] for row in bits(graph)), " "),
    "r.txt": r_table,
    "map.json": as_json(successors),
    "cytoscape.json": as_json(lambda graph: nx.cytoscape_data(to_networkx(graph))),
    "elk.json": as_json(elk),
    "vis.json": as_json(vis),
    "sankey.json": as_json(sankey),
    "parents.json": as_json(parent_ids),
}
