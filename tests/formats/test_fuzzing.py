"""Seeded fuzzing of the readers. `pytest -m slow -s tests/formats/test_fuzzing.py` is the long run."""

import csv
import gzip
import io
import json
import logging
import os
import random
import re
from collections import Counter

import networkx as nx
import pytest

import written
from samples import random_graph
from upk_solve.formats.graphs.graph_json import graph_to_json
from upk_solve.formats.reading import Unreadable, read_all
from upk_solve.values.graph import Graph
from written import to_networkx

NAME_PARTS = [*"abcuv012ab01éЖ東 ,;\"'#%-()&<{|", "01", "->", "to", "from"]
SPLINTERS = [
    *(bytes([byte]) for byte in b"\0\t\n\r \"#%&'(),-;<=>?[\\]{|}~\x1f\x80\xff"),
    *b"-> -- null true [] {} -1 1e999 nan 0.5 \\ud800 &#0; &#xd800; &e; <!-- /* sep=".split(),
    *b"from to capacity <graph> </graph> \xef\xbb\xbf \xc2\xb2".split(),
    *b"rotation pos label graph node edge links format directed".split(),
    *b"--> -.-> subgraph end style ``` *Arcs *Matrix *Vertices edgedef> Graph[ (* <-> : 0 1 V1".split(),
    *b"elements data children ports parentIds source multigraph key color".split(),
    b"9" * 5000,
]
OPTIONS = [
    *[{}] * 8,
    {"directed": True},
    {"rotation_from": "positions"},
    {"rotation_from": "either", "names": "label"},
    {"header": True},
    {"header": False, "delimiter": ","},
    {"columns": "2,1,3"},
    {"columns": "to,from"},
    {"charset": "utf-16"},
    {"charset": "shift_jis"},
    *({"format": name} for name in ("adjlist", "matrix", "mermaid")),
]


def named_graph(rng, plain):
    names = set()
    while len(names) < 6:
        name = "".join(rng.choices("abcdxy0123" if plain else NAME_PARTS, k=rng.randint(1, 3))).strip()
        names.update([name] if name else [])
    names = rng.sample(sorted(names), 6)
    graph = random_graph(rng.random(), 6, rng.randint(1, 9), parallel=True, capacities=(None, None, 0, 2))
    edges = [(names[tail], names[head]) for tail, head in sorted(graph.edges)]
    return Graph(edges, names, graph.capacity)


def as_csv(graph, rng):
    out = io.StringIO()
    quoting = rng.choice([csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    table = csv.writer(out, delimiter=rng.choice(",;\t "), quoting=quoting)
    if rng.random() < 0.5:
        table.writerow(["Source", "Target", "Weight"])
        table.writerows([*edge, 1.5] for edge in graph.edges)
    else:
        table.writerows(graph.edges)
    return out.getvalue()


def attributed(graph, rng):
    converted = to_networkx(graph)
    for v, attributes in converted.nodes(data=True):
        attributes.update(x=rng.randint(0, 9), y=rng.random())
        if converted.degree(v) == 1:
            attributes["rotation"] = json.dumps(list(nx.all_neighbors(converted, v)))
    return converted


def as_digraph6(graph, rng):
    bits = "".join(str(int((v, w) in graph.edges)) for v in graph.vertices for w in graph.vertices)
    return "&E" + "".join(chr(63 + int(bits[i : i + 6], 2)) for i in range(0, 36, 6)) + "\n"


def as_dot(graph, rng):
    quoted = {v: json.dumps(v, ensure_ascii=False) for v in graph.vertices}
    return "digraph g {\n" + "".join(f"{quoted[v]} -> {quoted[w]};\n" for v, w in graph.edges) + "}\n"


def as_json(graph, rng):
    rotation = {v: [e for e, edge in enumerate(graph.edges) if v in edge] for v in graph.vertices}
    document = graph_to_json(Graph(graph.edges, graph.vertices, graph.capacity, rotation))
    return json.dumps(document, indent=rng.choice([None, 1]))


WRITERS = {
    "csv": as_csv,
    "json": as_json,
    "nodelink.json": lambda graph, rng: json.dumps(nx.node_link_data(attributed(graph, rng), edges="links")),
    "graphml": lambda graph, rng: "\n".join(nx.generate_graphml(attributed(graph, rng))),
    "gml": lambda graph, rng: "\n".join(nx.generate_gml(attributed(graph, rng))),
    "d6": as_digraph6,
    "dot": as_dot,
    **{kind: lambda graph, rng, write=write: write(graph) for kind, write in written.WRITERS.items()},
}
TABLES = ("csv", "rows.csv", "adjlist", "matrix.csv", "r.txt")
NUMBERED = ("d6", "directg.txt", "numpy.txt")
WITHOUT_PARALLEL_EDGES = ("d6", "matrix.csv", "numpy.txt")
LONG_RUN = dict.fromkeys(written.WRITERS, 1000) | {
    "csv": 20_000,
    "json": 2500,
    "nodelink.json": 1500,
    "graphml": 1000,
    "gml": 1000,
    "d6": 1000,
    "dot": 50,
}
SHORT_RUN = {"csv": 300, "json": 300, "nodelink.json": 187, "graphml": 125, "gml": 125, "d6": 125, "dot": 6}


def damaged(data, rng):
    for _ in range(rng.randint(1, 3)):
        start = rng.randint(0, len(data))
        end = start + rng.choice([0, 0, 1, 1, 2, 5, 20, len(data)])
        elsewhere = rng.randint(0, len(data))
        piece = rng.choice(
            [b"", rng.randbytes(1), data[elsewhere : elsewhere + 30], *rng.sample(SPLINTERS, 3)]
        )
        data = data[:start] + piece + data[end:]
    return data


def has_another_meaning(text):
    """Did unquoted names spell a comment, an empty row, a quotation, or a table of another dialect?"""
    if re.search(r"(?m)^[#%]\s|\s#\s|^[,;|\t ]+\r$|(^|[\s,;])'.*'($|[\s,;])", text):
        return True
    rows = [row for row in re.sub(r'"([^"]|"")*"', "_", text).splitlines() if row[0] not in "#%"]
    return sum(all(mark in row for row in rows) for mark in (",", ";", "\t", " ", "|", "->")) > 1


def overwrite(path, data):
    """Some file systems wait for the disk when a file is cut short and written again."""
    path.unlink(missing_ok=True)
    path.write_bytes(data)


def check_case(seed, kind, folder, caplog):
    """A sound file reads as its graph, or says what is unclear. A damaged one never gives a traceback."""
    rng = random.Random(f"{kind} {seed}")
    graph = named_graph(rng, plain=rng.random() < 0.3)
    text = WRITERS[kind](graph, rng)
    path = folder / rng.choice([f"g.{kind}", "g"])
    data = text.encode(rng.choice(["utf-8", "utf-8", "utf-8", "utf-8-sig", "utf-16"]))
    overwrite(path, data)
    caplog.clear()
    [found] = read_all([path], **({"names": "label"} if kind == "mmd" else {}))
    expected = [(graph.index[v], graph.index[w]) for v, w in graph.edges] if kind in NUMBERED else graph.edges
    expected = set(expected) if kind in WITHOUT_PARALLEL_EDGES else expected
    if not isinstance(found, Unreadable) and Counter(found.edges) == Counter(expected):
        outcome = "same"
    else:
        assert kind in TABLES, (seed, text, found)
        outcome = "refused" if isinstance(found, Unreadable) else "noted" if caplog.records else "dialect"
        if kind == "rows.csv" and "--format adjlist" in getattr(found, "message", caplog.text):
            [advised] = read_all([path], format="adjlist")
            outcome = "advised" if Counter(getattr(advised, "edges", ())) == Counter(expected) else outcome
        assert outcome != "dialect" or has_another_meaning(text), (seed, text, found.edges)
    overwrite(path, damaged(gzip.compress(data, mtime=0) if rng.random() < 0.05 else data, rng))
    items = list(read_all([path], **rng.choice(OPTIONS)))
    assert items
    for item in items:
        if isinstance(item, Unreadable):
            assert item.message.isprintable(), (seed, item)
            assert len(item.message) < 1500, (seed, item)
        else:
            json.dumps(graph_to_json(item), ensure_ascii=False).encode()
    return outcome


@pytest.mark.parametrize("kind", WRITERS)
@pytest.mark.parametrize("long", [False, pytest.param(True, marks=pytest.mark.slow)])
def test_fuzz(kind, long, tmp_path, caplog):
    caplog.set_level(logging.WARNING)
    cases = LONG_RUN[kind] * int(os.environ.get("FUZZ_FACTOR", 1)) if long else SHORT_RUN.get(kind, 40)
    outcomes = Counter(check_case(seed, kind, tmp_path, caplog) for seed in range(cases))
    print(kind, dict(outcomes))
    assert outcomes["same"] + outcomes["advised"] > 0.7 * cases
