"""Signs that a well-formed table is no edge list, or that other columns than the first two hold its edges."""

import re
from collections.abc import Sequence

from upk_solve.formats.graphs.matrices import WIDEST_EDGE_LIST
from upk_solve.formats.tables.headers import NEIGHBOURS, Columns, Record, named_columns
from upk_solve.formats.tables.readings import (
    AS_SUCCESSORS,
    is_numbered,
    linked_columns,
    may_be_successors,
    other_readings,
)
from upk_solve.formats.tables.rows import SPACE, is_number
from upk_solve.values.errors import InputError
from upk_solve.values.notes import excerpt, note

_VERTEX = re.compile(r"(?i)(?:node|vertex|shared)?[\s_.]?(?:id|name)|node|vertex|key|suid")
_PROPERTY = re.compile(
    r"(?i)label|name|title|description|type|kind|group|class|category|colou?r|size|weight|x|timeset|degree"
)
_WORDS_OF_PROSE = 3


def check_not_vertices(records: Sequence[Record]) -> None:
    """Gephi and Cytoscape export the vertices in one table and the edges in another."""
    for index, (line, cells) in enumerate(records[:3]):
        titles = list(filter(None, cells))
        if named_columns(cells):
            return
        if len(titles) > 1 and any(map(_VERTEX.fullmatch, titles[:2])):
            if _describes_vertices(titles, records[index + 1 :]):
                raise InputError(
                    f"this seems to be a table of vertices (line {line} is {excerpt(', '.join(cells))}), "
                    "which holds no graph; give the edge table, with the columns Source and Target"
                    + _edge_column_advice(cells, records[index + 1 :])
                )
            return


def _describes_vertices(titles: list[str], below: Sequence[Record]) -> bool:
    if NEIGHBOURS.fullmatch(titles[1]) or any(cell in titles for _, row in below for cell in row[:2]):
        return False
    first, second = titles[:2]
    if (_VERTEX.fullmatch(first) and _PROPERTY.fullmatch(second)) or (first + second).lower() == "labelid":
        return True
    has_keys = len({row[0] for _, row in below}) == len(below) > 1
    return bool(_VERTEX.fullmatch(first)) and has_keys and not linked_columns(below)


def _edge_column_advice(header: list[str], below: Sequence[Record]) -> str:
    for place, title in enumerate(header):
        if NEIGHBOURS.fullmatch(title) and header[0] and all(len(row) > place for _, row in below):
            return f"; if each row is an edge to its {excerpt(title)}, say --header --columns 1,{place + 1}"
    return ""


def check_unnamed_columns(
    records: Sequence[Record], header: Sequence[str], delimiter: str, place: str
) -> None:
    """Unless a header names them, the first two columns are the edge only if the others look like extras."""
    width = max(len(cells) for _, cells in records)
    if width == 2:
        return
    line = records[0].line
    words = {
        cell for cell in {cell for _, cells in records for cell in cells[2:]} if cell and not is_number(cell)
    }
    linked = linked_columns(records)
    numbered = len(records) > (1 if header else 2) and is_numbered(records) and (words or (1, 2) in linked)
    elsewhere = header and linked and (0, 1) not in linked and linked[0][0] < 2
    fault = None
    if delimiter == SPACE and words and not header:
        fault = f"line {line} has more than two words; put a name with blanks in quotes"
    elif numbered or elsewhere or not words.isdisjoint(cell for _, cells in records for cell in cells[:2]):
        fault = f"line {line}: it is not clear which columns hold the vertices"
    elif not header and not words and width > WIDEST_EDGE_LIST:
        fault = "this seems to be a table of numbers, and no square matrix"
    if fault:
        raise InputError("; ".join([fault, *other_readings(records)]))
    others = [] if words or header else ["--columns 1,2,3 reads it as capacities"]
    others += [AS_SUCCESSORS] * (may_be_successors(records) and (not header or bool(words)))
    if others or not header:
        note(place, "; ".join(["column 3 is ignored" + " with all after it" * (width > 3), *others]))


def check_first_edge(records: Sequence[Record], columns: Columns, place: str) -> None:
    """A header in unknown words may look like the rows below it, but it never meets them."""
    (line, first), *rest = records
    names = {cells[column] for _, cells in rest for column in columns[:2]}
    if names.isdisjoint(first[column] for column in columns[:2]) and len(names) < 2 * len(rest):
        note(place, f"line {line} is read as an edge that meets no other; if it is a header, say --header")


def check_connected(records: Sequence[Record], columns: Columns, place: str) -> None:
    """Any two columns can be read as edges. What gives the others away is that no name comes twice."""
    names = [cells[column] for _, cells in records for column in columns[:2]]
    if len(records) < 2 or len(set(names)) < len(names):
        return
    if 4 * sum(len(name.split()) >= _WORDS_OF_PROSE for name in names) >= len(names):
        raise InputError(
            "this seems to be prose or a table of descriptions, as no two rows share a name; "
            "if each row is indeed an edge, head them with source and target"
        )
    note(
        place, "no two edges share a vertex; is this a table of vertices or of numbers, and not one of edges?"
    )


def check_lists_in_cells(records: Sequence[Record], columns: Columns, place: str) -> None:
    """As in `a,"b, c"` or `a -> b c`, where b is a vertex too."""
    tails = {cells[columns.tail] for _, cells in records}
    names = tails | {cells[columns.head] for _, cells in records}
    pattern = "[,;|&]" if any(" " in tail for tail in tails) else r"[,;|&\s]"
    for line, cells in records:
        head = cells[columns.head]
        if head.isalnum() or head in tails:
            continue
        parts = {part.strip() for part in re.split(pattern, head)} - {"", cells[columns.tail]}
        if len(parts) > 1 and not names.isdisjoint(parts):
            is_list = columns[:2] == (0, 1) and all(len(row) == 2 for _, row in records)
            advice = AS_SUCCESSORS if is_list else "if it is several, give each edge a row"
            note(place, f"line {line}: {excerpt(head)} is read as one vertex; {advice}")
            return
