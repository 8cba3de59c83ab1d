"""GDF, of GUESS and Gephi: a table of nodes below `nodedef>`, and one of edges below `edgedef>`."""

import re
from collections.abc import Iterator
from functools import cache, partial
from typing import NamedTuple

from upk_solve.formats.graphs.draft import Draft, DraftEdge, DraftVertex
from upk_solve.formats.read_options import ReadOptions
from upk_solve.formats.tables.delimiters import delimiter_named
from upk_solve.formats.tables.rows import Row, lines_of
from upk_solve.formats.text.messages import undirected
from upk_solve.formats.text.source import Entry, Source
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph
from upk_solve.values.notes import excerpt, note

_HEADER = re.compile(r'\s*+("?)(node|edge)def>', re.IGNORECASE)


class _Section(NamedTuple):
    kind: str
    delimiter: str
    defaults: dict[str, str]  # For each column, in their order.


def entries(source: Source, options: ReadOptions) -> Iterator[Entry]:
    if rows := list(lines_of(source.text())):
        yield Entry(partial(_graph, rows, source.label, options))


def _graph(rows: list[Row], place: str, options: ReadOptions, name: str) -> Graph:
    draft = Draft(declares_vertices=False)  # Gephi adds the nodes that only an edge names.
    section, unstated = None, False
    for row in rows:
        if header := _HEADER.match(row.text):
            if section and section.kind == "edge":
                raise InputError(f"line {row.line}: a GDF file has one table of nodes, then one of edges")
            section = _section(
                header[2].lower(), Row(row.line, header[1] + row.text[header.end() :]), options
            )
        elif (section is None and row.is_comment) or re.fullmatch(r"[,;\s]*+|#\s.*", row.text):
            continue
        elif section is None:
            raise InputError(f"line {row.line}: GDF starts with nodedef>, not {excerpt(row.text)}")
        elif section.kind == "node":
            values = _values(row, section)
            vertex = DraftVertex(_required(values, "name", 0, row), row.line)
            vertex.take(values | {"name": ""})
            draft.add_vertex(vertex)
        else:
            values = _values(row, section)
            directed = values.get("directed", "").lower()
            if directed not in ("", "true", "1") and not options.directed:
                raise undirected(f'on line {row.line}, "directed" is {excerpt(directed)}')
            unstated |= not directed
            edge = DraftEdge(_required(values, "node1", 0, row), _required(values, "node2", 1, row))
            edge.line = row.line
            edge.take(values)
            draft.add_edge(edge)
    if section is None or section.kind != "edge":
        raise InputError("there is no edgedef> line, so the file holds no edges")
    if unstated and not options.directed:
        note(place, "the file does not say that its edges are directed; each rises from node1 to node2")
    draft.prefer_labels_to_counters()
    return draft.graph(name, options)


def _section(kind: str, columns: Row, options: ReadOptions) -> _Section:
    found = re.search(r"[,;\t|]", columns.text.strip())
    delimiter = delimiter_named(options.delimiter or (found[0] if found else ","))
    defaults: dict[str, str] = {}
    for column in filter(None, _cells(columns, delimiter)):
        title, *_ = re.split(r"(?i)\s(?=(?:varchar|bool|double|float|int|tinyint|long)|default\b)", column)
        default = re.search(r"(?i)\sdefault\s++(.*)", column)
        title = title.strip("'\" ").lower()
        defaults[f"{title} {len(defaults)}" if title in defaults else title] = (
            default[1].strip("'\"") if default else ""
        )
    return _Section(kind, delimiter, defaults)


def _values(row: Row, section: _Section) -> dict[str, str]:
    cells = _cells(row, section.delimiter)
    if any(cells[len(section.defaults) :]):
        raise InputError(f"line {row.line} has more cells than its header; put text in quotes")
    return section.defaults | {title: cell for title, cell in zip(section.defaults, cells) if cell}


def _required(values: dict[str, str], title: str, usual_place: int, row: Row) -> str:
    cells = [values[title]] if title in values else list(values.values())[usual_place:]
    if not cells or not cells[0]:
        raise InputError(f"line {row.line}: {title} is missing in {excerpt(row.text)}")
    return cells[0]


def _cells(row: Row, delimiter: str) -> list[str]:
    cells = []
    for quoted, plain, more in _cell_pattern(delimiter).findall(row.text):
        if plain.startswith('"'):
            raise InputError(f"line {row.line}: a quotation mark is out of place")
        mark = quoted[:1]
        cells.append(re.sub(rf"[\\{mark}]{mark}", mark, quoted[1:-1]) if quoted else plain.strip())
        if not more:
            break
    return cells


@cache
def _cell_pattern(delimiter: str) -> re.Pattern[str]:
    """Unlike in CSV, single quotes hide a delimiter too: '114,116,177' is a colour."""
    separator = re.escape(delimiter)
    quoted = "|".join(
        rf"{mark}(?:\\{mark}(?!{separator}|$)|{mark}{mark}|[^{mark}])*+{mark}" for mark in "'\""
    )
    return re.compile(rf" *+(?:({quoted}) *+(?={separator}|$)|((?:(?!{separator}).)*+))({separator})?")
