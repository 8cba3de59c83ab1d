"""DOT, through Graphviz's own parser."""

import json
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from importlib.util import find_spec
from itertools import pairwise
from pathlib import Path
from typing import Any

from upk_solve.formats.graphs.draft import Draft, DraftEdge, DraftVertex
from upk_solve.formats.graphs.positions import Point, point
from upk_solve.formats.read_options import ReadOptions
from upk_solve.formats.styles import words
from upk_solve.formats.styles.graphviz import edge_appearance, vertex_appearance
from upk_solve.formats.text import limits
from upk_solve.formats.text.messages import line_at, undirected
from upk_solve.formats.text.source import Entry, Source
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph
from upk_solve.values.notes import excerpt, note

_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*+"?|//[^\n]*+|#[^\n]*+|/\*.*?(?:\*/|\Z)|[{}<]', re.DOTALL)
_ANGLE = re.compile("[<>]")
_BLANK = re.compile(r"(?:[\s;]++|//[^\n]*+|#[^\n]*+|/\*.*?\*/)*+", re.DOTALL)
_TITLE = re.compile(r'(?:strict\s+)?(?:di)?graph\s+(?:"([^"\\]*)"|(\w+))', re.IGNORECASE)
_PRODUCT = re.compile(r'\{([\w\s,;"]*+)\}\s*+->\s*+(?=\{([\w\s,;"]*+)\})')
_SHIELD = "\uf8f0"  # Graphviz forgets a name that starts with %, so this private character goes before it.


def entries(source: Source, options: ReadOptions) -> Iterator[Entry]:
    text = source.text()
    line, counted = 1, 0
    for start, end in _graph_spans(text):
        line, counted = line + text.count("\n", counted, start), start
        yield Entry(partial(_graph, text[start:end], line, source.label, options), title=_title(text, start))


def _title(text: str, start: int) -> str:
    title = _TITLE.match(text, start)
    return title[1] or title[2] or "" if title else ""


def _graph_spans(text: str) -> Iterator[tuple[int, int]]:
    """Graphviz reads one graph and ignores the rest of the file, so they are handed over one by one."""
    position = 0
    while (blank := _BLANK.match(text, position)) and (start := blank.end()) < len(text):
        position, depth = start, 0
        while token := _TOKEN.search(text, position):
            position = _after_html(text, token.start()) if token[0] == "<" else token.end()
            depth += (token[0] == "{") - (token[0] == "}")
            if depth > limits.MAX_NESTING:
                limits.check_nesting(depth, line_at(text, position))
            if token[0] == "}" and depth <= 0:
                break
        else:
            position = len(text)
        yield start, position


def _after_html(text: str, start: int) -> int:
    depth = 0
    for angle in _ANGLE.finditer(text, start):
        depth += 1 if angle[0] == "<" else -1
        if not depth:
            return angle.end()
    return len(text)


def _graph(text: str, line: int, place: str, options: ReadOptions, name: str) -> Graph:
    parsed = _parse(text, line)
    if not parsed["directed"] and not options.directed:
        raise undirected(f'line {line} says "graph", not "digraph"')
    draft = Draft(name=parsed["name"] or "", direction=words.direction(parsed["rankdir"]))
    title = _title(text, 0)
    for node in parsed["nodes"]:
        vertex = DraftVertex(node["id"])
        vertex.take({"rotation": node.get("rotation"), "pos": node.get("pos")})
        vertex.appearance = vertex_appearance(node, {"N": node["id"], "G": title})
        vertex.label = vertex.appearance.label or node["id"]
        draft.add_vertex(vertex)
    for *ends, attributes in parsed["edges"]:
        tail, head = (parsed["nodes"][end]["id"] for end in ends)
        edge = DraftEdge(tail, head, attributes.get("capacity"))
        if attributes:
            edge.bends = _bends(attributes.get("pos", ""))
            names = {"T": tail, "H": head, "E": f"{tail}->{head}", "G": title}
            edge.appearance = edge_appearance(attributes, names)
        draft.add_edge(edge)
    for cluster, members in parsed["clusters"]:
        draft.clusters.setdefault(cluster, []).extend(parsed["nodes"][v]["id"] for v in members)
    if hidden := sum("invis" in attributes.get("style", "") for *_, attributes in parsed["edges"]):
        note(place, f"edges with style=invis count, and are drawn, like any other; there are {hidden}")
    return draft.graph(name, options)


def _bends(spline: str) -> tuple[Point, ...]:
    """Control points close to the curve; `s,x,y` and `e,x,y` are the tips of arrows."""
    pairs = (word.split(",") for word in spline.partition(";")[0].split())
    controls = tuple(filter(None, (point(*pair[:2]) for pair in pairs if len(pair) >= 2)))
    return _halved(_halved(controls)) if len(controls) % 3 == 1 else controls


def _halved(controls: tuple[Point, ...]) -> tuple[Point, ...]:
    """The same Bézier curves, each split in two by de Casteljau's rule."""
    halves = list(controls[:1])
    for i in range(0, len(controls) - 1, 3):
        rows = [controls[i : i + 4]]
        while len(rows[-1]) > 1:
            rows.append(tuple(((ax + bx) / 2, (ay + by) / 2) for (ax, ay), (bx, by) in pairwise(rows[-1])))
        halves += [row[0] for row in rows[1:]] + [row[-1] for row in rows[-2::-1]]
    return tuple(halves)


def _parse(text: str, line: int) -> Any:
    for groups in _PRODUCT.findall(text):  # The plain way to ask for too many edges is refused at once.
        tails, heads = (len(set(re.findall(r'"[^"]*"|\w+', group))) for group in groups)
        limits.check_count(tails * heads, "edges")
    spec = find_spec("pygraphviz")
    if spec is None or spec.origin is None:
        raise InputError("reading DOT needs the package pygraphviz")
    bounds = (limits.MAX_ITEMS, limits.DOT_BYTES)
    command = [
        sys.executable,
        "-I",
        "-S",
        Path(__file__).with_name("dot_process.py"),
        Path(spec.origin).parent,
    ]
    try:
        with tempfile.TemporaryFile() as file:  # A parser that stops early must not break a pipe.
            file.write(text.replace('"%', f'"{_SHIELD}%').encode())
            file.seek(0)
            run = subprocess.run(
                [*map(str, command), *map(str, bounds)],
                stdin=file,
                capture_output=True,
                timeout=limits.DOT_SECONDS,
            )
    except subprocess.TimeoutExpired:
        raise InputError(f"Graphviz's parser took longer than the limit of {limits.DOT_SECONDS} s") from None
    except OSError as error:
        raise InputError(f"Graphviz's parser could not be started: {error.strerror}") from None
    complaint = run.stderr.decode(errors="replace").replace(_SHIELD, "").strip()
    if run.returncode or complaint:  # Its warnings, too, are of text that it has read in an odd way.
        raise InputError(_explained(complaint, line))
    parsed = json.loads(run.stdout.decode(errors="replace").replace(_SHIELD, ""))
    limits.check_count(parsed["node_count"], "vertices")
    limits.check_count(parsed["edge_count"], "edges")
    return parsed


def _explained(complaint: str, first_line: int) -> str:
    where = re.search(r" in line (\d+)", complaint)
    if where is None:
        if "memory" in complaint.lower():
            return f"Graphviz's parser ran out of memory; its limit is {limits.DOT_BYTES // 10**6} MB"
        return f"Graphviz's parser failed: {excerpt(complaint.rpartition(chr(10))[2])}"
    line = first_line + int(where[1]) - 1
    if "badly delimited number" in complaint:
        return f"line {line}: Graphviz splits a name that starts with a digit in two; put it in quotes"
    if "memory exhausted" in complaint:
        return f"line {line}: the statement is too long for Graphviz's parser; split it"
    near = re.search(r" near '(.*)'", complaint)
    return f"line {line}: not valid DOT" + (f" near {excerpt(near[1])}" if near else ": it ends too early")
