"""Mermaid flowcharts, alone, in the fences of a Markdown file, or in a web page."""

import html
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial, reduce

from upk_solve.formats.graphs.draft import Draft, DraftEdge, DraftVertex
from upk_solve.formats.read_options import ReadOptions
from upk_solve.formats.signatures import (
    MERMAID_FENCE,
    MERMAID_HEADER,
    MERMAID_IN_HTML,
    MERMAID_PREAMBLE,
    OTHER_MERMAID,
)
from upk_solve.formats.styles import mermaid as styles
from upk_solve.formats.styles import words
from upk_solve.formats.syntax.flowchart import Flowchart, Link, parse_flowchart
from upk_solve.formats.text.messages import line_at, undirected
from upk_solve.formats.text.source import Entry, Source
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph
from upk_solve.values.looks import PLAIN, Appearance, Line, Shape
from upk_solve.values.notes import excerpt, note

_STROKES = {"=": Appearance(width=3.0), ".": Appearance(line=Line.DOTTED)}


def entries(source: Source, options: ReadOptions) -> Iterator[Entry]:
    text = source.text()
    charts = _fenced(text, source.label) if re.search(MERMAID_FENCE, text) else [(1, text)]
    for line, chart in (text.lstrip().startswith("<") and _in_page(text)) or charts:
        if not re.fullmatch(MERMAID_PREAMBLE, chart):
            title = re.match(r"\s*+---\s*?\n(?:(?!---).*+\n)*?title:(.*)", chart)
            build = partial(_graph, chart, line, source.label, options)
            yield Entry(build, title=title[1].strip("'\" ") if title else "")


def _in_page(page: str) -> list[tuple[int, str]]:
    blocks = re.finditer(rf"{MERMAID_IN_HTML}(?is:(.*?)(?:</\1\s*+>|\Z))", page)
    return [(line_at(page, block.start(2)), html.unescape(block[2])) for block in blocks]


def _fenced(markdown: str, place: str) -> list[tuple[int, str]]:
    """Each flowchart, with its first line."""
    from markdown_it import MarkdownIt

    fences = [
        (token.map[0] + 2, token.content)
        for token in MarkdownIt("commonmark").disable(["inline", "html_block"]).parse(markdown)
        if token.type == "fence" and token.map and re.match(r"(?i)[\s{]*mermaid\b", token.info)
    ]
    others = {line for line, chart in fences if re.match(MERMAID_PREAMBLE + OTHER_MERMAID, chart)}
    if len(others) == len(fences):
        return fences
    for line in sorted(others):
        note(place, f"the diagram on line {line} is no flowchart, and is passed over")
    return [(line, chart) for line, chart in fences if line not in others]


def _graph(text: str, line: int, place: str, options: ReadOptions, name: str) -> Graph:
    if other := re.match(rf"{MERMAID_PREAMBLE}({OTHER_MERMAID})", text):
        raise InputError(f"of Mermaid's diagrams only flowcharts are read, and this is a {excerpt(other[1])}")
    header = re.match(rf"{MERMAID_PREAMBLE}(?:{MERMAID_HEADER}(?![\w-]))?", text)
    assert header is not None
    chart = parse_flowchart(text, header.end(), line)
    draft = Draft(direction=words.direction(header[1]))
    for index, link in enumerate(chart.links):
        if link.stroke == "~":
            continue
        if not (link.is_directed or options.directed):
            raise undirected(f"the link on line {link.line} has no arrowhead, or two")
        draft.add_edge(
            DraftEdge(link.tail, link.head, line=link.line, appearance=_of_link(chart, index, link))
        )
    if len(draft.edges) < len(chart.links):
        note(place, "invisible links (~~~) are not edges, and are left out")
    for key in chart.nodes:
        appearance = _of_node(chart, key)
        draft.add_vertex(DraftVertex(key, label=appearance.label or key, appearance=appearance))
    draft.mark_groups(chart.subgraphs)
    for key in (end for edge in draft.edges for end in (edge.tail, edge.head) if end in chart.subgraphs):
        note(place, f"a link ends at the subgraph {excerpt(key)}, which therefore counts as one more vertex")
        break
    return draft.graph(name, options)


def _of_node(chart: Flowchart, key: str) -> Appearance:
    node = chart.nodes[key]
    written = chart.subgraphs.get(key) or node.label
    own = Appearance(label=None if written is None else styles.label(written), shape=node.shape or Shape.BOX)
    classes = (chart.classes.get(name, "") for name in ("default", *node.classes))
    return reduce(words.layered, map(styles.of_css, filter(None, [*classes, node.css])), own)


def _of_link(chart: Flowchart, index: int, link: Link) -> Appearance:
    own = _STROKES.get(link.stroke, PLAIN)
    if link.label:
        own = replace(own, label=styles.label(link.label) or None)
    for css in filter(None, (chart.link_css.get("default"), chart.link_css.get(str(index)))):
        own = words.layered(own, replace(styles.of_css(css), fill=None))
    return own
