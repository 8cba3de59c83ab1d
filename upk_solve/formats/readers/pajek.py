"""Pajek's networks and projects, also as igraph and NetworkX write them.

NetworkX's reader merges vertices of the same label, directs *Edges that stand before *Arcs, and drops
*Arcslist and whatever else it does not know.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import takewhile

from upk_solve.formats.graphs.draft import Draft, DraftEdge, DraftVertex
from upk_solve.formats.graphs.positions import screen_point
from upk_solve.formats.read_options import ReadOptions
from upk_solve.formats.styles import words
from upk_solve.formats.tables.rows import Row, is_number, lines_of
from upk_solve.formats.text import limits
from upk_solve.formats.text.messages import undirected
from upk_solve.formats.text.source import Entry, Source
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph
from upk_solve.values.notes import excerpt

_LINKS = ("arcs", "edges", "arcslist", "edgeslist", "matrix")
_OTHER_OBJECTS = ("partition", "vector", "permutation", "cluster", "hierarchy")
_SHAPES = ("ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman")
_VERTEX_KEYS = {"ic": "fill", "bc": "stroke", "bw": "penwidth", "lc": "fontcolor"}
_EDGE_KEYS = {"c": "color", "w": "width", "p": "style", "l": "label", "lc": "fontcolor"}


@dataclass
class _Section:
    line: int
    kind: str
    rest: str  # Of its first line.
    rows: list[Row] = field(default_factory=list)


def entries(source: Source, options: ReadOptions) -> Iterator[Entry]:
    networks: list[list[_Section]] = []
    in_network = True
    for section in _sections(source.text()):
        in_network = section.kind == "network" or (in_network and section.kind not in _OTHER_OBJECTS)
        if in_network and (section.kind == "network" or not networks):
            networks.append([])
        if in_network:
            networks[-1].append(section)
        elif section.kind in _LINKS:
            raise InputError(f"line {section.line}: these edges belong to no *Network")
    for sections in networks:
        title = sections[0].rest.strip('" ') if sections[0].kind == "network" else ""
        yield Entry(partial(_graph, sections, options), title=title)


def _sections(text: str) -> list[_Section]:
    sections: list[_Section] = []
    for row in lines_of(text):
        if header := re.match(r"\s*+\*(\w+)(.*)", row.text):
            sections.append(_Section(row.line, header[1].lower(), header[2]))
        elif row.is_comment or not row.text.strip(",; \t"):
            continue
        elif sections:
            sections[-1].rows.append(row)
        else:
            raise InputError(f"line {row.line}: Pajek starts with *Vertices, not {excerpt(row.text)}")
    return sections


def _graph(sections: list[_Section], options: ReadOptions, name: str) -> Graph:
    first, *rest = sections[1:] if sections[0].kind == "network" and sections[1:] else sections
    counts = re.fullmatch(r"[\s,;]*+([0-9]{1,18})(?:[\s,;]++([0-9]{1,18}))?[\s,;]*+(?:%.*)?", first.rest)
    if first.kind != "vertices" or counts is None:
        raise InputError(f"line {first.line}: *Vertices and their number must come first")
    draft = Draft(prefers_labels=True)
    _add_vertices(draft, first, int(counts[1]))
    for section in rest:
        if section.kind not in _LINKS:
            raise InputError(f"line {section.line}: the section {excerpt('*' + section.kind)} is not read")
        if section.kind.startswith("edges") and section.rows and not options.directed:
            raise undirected(f"line {section.line} says *Edges, not *Arcs")
        edges = _matrix(section, int(counts[1]), int(counts[2] or 0)) if section.kind == "matrix" else None
        for edge in edges or _listed(section):
            draft.add_edge(edge)
    return draft.graph(name, options)


def _add_vertices(draft: Draft, section: _Section, count: int) -> None:
    limits.check_count(count, "vertices")
    for row in section.rows:
        number, *rest = _words(row)
        vertex = DraftVertex(_number(number, row), row.line)
        place = list(takewhile(is_number, rest[1:4]))
        more = rest[1 + len(place) :]
        shape = {"shape": more.pop(0)} if more and more[0].lower() in _SHAPES else {}
        vertex.take(_attributes(more, _VERTEX_KEYS) | shape | {"label": rest[0] if rest else ""})
        vertex.position = screen_point(*place[:2]) if len(place) > 1 else None
        draft.add_vertex(vertex)
    if len(draft.vertices) != count:  # Those without a label need no line.
        for vertex in draft.vertices.values():
            if not 1 <= int(vertex.id) <= count:
                raise InputError(f"line {vertex.line}: there are only {count} vertices; is *Arcs missing?")
        draft.vertices = {v: draft.vertices.get(v) or DraftVertex(v) for v in range(1, count + 1)}


def _listed(section: _Section) -> Iterator[DraftEdge]:
    for row in section.rows:
        # A number and a colon may come first, to say which relation the edge belongs to.
        tail, *rest = _words(Row(row.line, re.sub(r"^\s*+\d++:\s*+(?=\d)", "", row.text)))
        if section.kind.endswith("list"):
            yield from (DraftEdge(_number(tail, row), _number(head, row), line=row.line) for head in rest)
            continue
        if not rest or (len(rest) > 2 and is_number(rest[1]) and is_number(rest[2])):
            raise InputError(f"line {row.line}: {excerpt(row.text)} is not a tail, a head and their weight")
        edge = DraftEdge(_number(tail, row), _number(rest[0], row), line=row.line)
        edge.take(_attributes(rest[2 if rest[1:] and is_number(rest[1]) else 1 :], _EDGE_KEYS))
        yield edge


def _matrix(section: _Section, count: int, first_mode: int) -> Iterator[DraftEdge]:
    """In a network of two modes, the rows are the vertices of the first and the columns all others."""
    height, width = first_mode or count, count - first_mode
    seen = 0
    for row in section.rows:
        for entry in _words(row):
            if not is_number(entry):
                raise InputError(f"line {row.line}: {excerpt(entry)} is not a number")
            if seen < height * width and re.match(r"[^eE]*[1-9]", entry):
                yield DraftEdge(1 + seen // width, 1 + first_mode + seen % width, line=row.line)
            seen += 1
    if seen != height * width:
        raise InputError(f"line {section.line}: the matrix needs {height} × {width} entries, not {seen}")


def _words(row: Row) -> list[str]:
    """Blanks part them, or else the comma or semicolon that follows the first."""
    other = re.match(r'\s*+"?[-+.\d]++"?\s*+([,;])', row.text)
    plain = rf'[^\s"{other[1]}][^"{other[1]}]*+' if other else r'[^\s"]\S*+'
    found = re.findall(rf'"((?:\\"(?=[^"]*+")|[^"])*+)"|({plain})|(")', row.text)
    if any(stray for _, _, stray in found):
        raise InputError(f"line {row.line}: a quotation mark is never closed")
    return [
        words.unescaped(quoted.replace('\\"', '"').replace("\\n", "\n")) or bare.strip()
        for quoted, bare, _ in found
    ]


def _number(word: str, row: Row) -> int:
    if not re.fullmatch(r"\+?[0-9]{1,18}", word):
        raise InputError(f"line {row.line}: {excerpt(word)} is not the number of a vertex")
    return int(word)


def _attributes(pairs: list[str], names: dict[str, str]) -> dict[str, str]:
    pairs = [word for word in pairs if not re.fullmatch(r"\[[-\d,*]*+\]", word)]  # Times.
    return {names.get(key.lower(), key.lower()): value for key, value in zip(pairs[::2], pairs[1::2])}
