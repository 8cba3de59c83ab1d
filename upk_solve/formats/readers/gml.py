"""GML, as yEd, NetworkX, OGDF and igraph write it.

NetworkX's reader refuses Latin-1 and undeclared parallel edges, and loses the order of the edges.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial

from upk_solve.formats.graphs.draft import Draft, DraftEdge, DraftVertex
from upk_solve.formats.graphs.positions import screen_point
from upk_solve.formats.read_options import ReadOptions
from upk_solve.formats.styles import editors, words
from upk_solve.formats.text import limits
from upk_solve.formats.text.messages import arrowhead_at_source, undirected
from upk_solve.formats.text.source import Entry, Source
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph
from upk_solve.values.notes import excerpt

_TOKEN = re.compile(r'#[^\n]*+|"[^"]*+"|[^\s\[\]"]++|\S|\n')
_OGDF_TOKEN = re.compile(r'#[^\n]*+|"(?:[^"\\]|\\.|\\\n)*+"|[^\s\[\]"]++|\S|\n')  # Its strings have escapes.
_KEY = re.compile(r"[^\W\d][\w.-]*")
_INTEGER_KEYS = ("id", "source", "target", "directed")
_LIST_MARK = "_networkx_list_start"


@dataclass(slots=True)
class _Block:
    """What stands between brackets. Keys are in lower case, and may repeat."""

    line: int
    pairs: list[tuple[str, "str | _Block"]] = field(default_factory=list)

    def blocks(self, key: str) -> list["_Block"]:
        return [value for name, value in self.pairs if name == key and isinstance(value, _Block)]

    def texts(self, key: str) -> list[str]:
        return [value for name, value in self.pairs if name == key and isinstance(value, str)]

    def text(self, key: str) -> str | None:
        values = self.texts(key)
        if len(values) > 1:
            raise InputError(f'line {self.line}: "{key}" is given twice')
        return values[0] if values else None

    def settings(self, key: str | None = None) -> dict[str, str]:
        """Its plain values, or those in its blocks of this key."""
        blocks = [self] if key is None else self.blocks(key)
        return {name: value for block in blocks for name, value in block.pairs if isinstance(value, str)}

    def identifier(self, key: str) -> str | int:
        value = self.text(key)
        if value is None:
            raise InputError(f'line {self.line}: "{key}" is missing')
        return int(value) if re.fullmatch(r"0|-?[1-9][0-9]{0,17}", value) else value


def entries(source: Source, options: ReadOptions) -> Iterator[Entry]:
    top = _parse(source.text())
    for block in top.blocks("graph"):
        if not block.texts("directed"):  # Older versions of OGDF say it before the graph.
            block.pairs += [("directed", value) for value in top.texts("directed")[:1]]
        yield Entry(partial(_graph, block, options), title="".join(block.texts("label")))


def _parse(text: str) -> _Block:
    limits.check_parts(text, "[", "brackets")
    path = [_Block(1)]
    line, key = 1, None
    is_ogdf = bool(re.match(r'\s*Creator\s+"ogdf::', text))
    for match in (_OGDF_TOKEN if is_ogdf else _TOKEN).finditer(text):
        token = match[0]
        if token == "\n":
            line += 1
        elif token.startswith("#"):
            continue
        elif token == '"':
            raise InputError(f"line {line}: a quotation mark is never closed")
        elif key is None:
            if token == "]" and len(path) > 1:
                path.pop()
            elif _KEY.fullmatch(token):
                key = token.lower()
            else:
                raise InputError(f"line {line}: not valid GML: a key is needed, not {excerpt(token)}")
        elif token == "]" or (key in ("graph", "node", "edge") and len(path) <= 2 and token != "["):
            raise InputError(f"line {line}: not valid GML: {excerpt(key)} has no proper value")
        else:
            value = _Block(line) if token == "[" else _value(key, token, is_ogdf)
            path[-1].pairs.append((key, value))
            if isinstance(value, _Block):
                limits.check_nesting(len(path), line)
                path.append(value)
            line, key = line + token.count("\n"), None
    if key is not None or len(path) > 1:
        raise InputError(f"line {line}: not valid GML: it ends too early")
    for name, stray in path[0].pairs:
        if name in ("node", "edge") and isinstance(stray, _Block):
            raise InputError(f"line {stray.line}: this {name} stands outside the graph's brackets")
    return path[0]


def _value(key: str, token: str, has_escapes: bool) -> str:
    if not token.startswith('"'):
        is_integer = key in _INTEGER_KEYS and re.fullmatch(r"[-+]?[0-9]{1,18}", token)
        return str(int(token)) if is_integer else token
    return words.unescaped(re.sub(r'\\\n|\\(["\\])', r"\1", token[1:-1]) if has_escapes else token[1:-1])


def _graph(block: _Block, options: ReadOptions, name: str) -> Graph:
    directed = block.text("directed")
    if not options.directed and (directed or "0").lower() not in ("1", "true"):
        # NetworkX marks an undirected graph by leaving the key out, as the format has it.
        raise undirected(f'the graph on line {block.line} does not say "directed 1"')
    draft = Draft(name=block.text("name") or "", prefers_labels=True)
    for node in block.blocks("node"):
        draft.add_vertex(_vertex(node))
    for edge in block.blocks("edge"):
        draft.add_edge(_edge(edge, options))
    return draft.graph(name, options)


def _vertex(node: _Block) -> DraftVertex:
    _check_closed(node)
    vertex = DraftVertex(node.identifier("id"), node.line, is_group=node.text("isgroup") == "1")
    attributes: dict[str, object] = dict(node.settings())
    if len(node.texts("pos")) > 1:  # NetworkX writes a list by repeating its key.
        attributes["pos"] = node.texts("pos")
    vertex.take(attributes)
    if node.blocks("graphics"):
        drawn = editors.of_gml_node(node.settings("graphics"), node.settings("labelgraphics"))
        vertex.appearance = words.layered(vertex.appearance, drawn)
    if len(around := node.texts("rotation")) > 1:
        vertex.rotation = [entry for entry in around if entry != _LIST_MARK]
    for graphics in node.blocks("graphics"):
        vertex.position = screen_point(graphics.text("x"), graphics.text("y")) or vertex.position
    return vertex


def _edge(block: _Block, options: ReadOptions) -> DraftEdge:
    _check_closed(block)
    edge = DraftEdge(block.identifier("source"), block.identifier("target"), line=block.line)
    edge.take({**block.settings(), "capacity": block.text("capacity")})
    for graphics in block.blocks("graphics"):
        drawn = editors.of_gml_edge(graphics.settings(), block.settings("labelgraphics"))
        edge.appearance = words.layered(edge.appearance, drawn)
        at_source = graphics.text("sourcearrow") not in (None, "none") or graphics.text("arrow") == "first"
        if at_source and graphics.text("targetarrow") in (None, "none") and not options.directed:
            raise arrowhead_at_source(block.line)
        points = [point for line in graphics.blocks("line") for point in line.blocks("point")]
        edge.bends = tuple(filter(None, (screen_point(point.text("x"), point.text("y")) for point in points)))
    return edge


def _check_closed(block: _Block) -> None:
    if block.blocks("node") or block.blocks("edge"):
        raise InputError(f"line {block.line}: a node or edge holds another; is a ] missing?")
