"""A row for each item, with its predecessors or successors: project plans, course lists and pedigrees."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from functools import partial

from upk_solve.formats.graphs.draft import Draft
from upk_solve.formats.tables.checks import check_comments, check_lookalikes
from upk_solve.formats.tables.data_frames import has_row_names
from upk_solve.formats.tables.headers import Record, columns_below, named_columns, relation_columns
from upk_solve.formats.tables.rows import ARROW, DASH, SPACE, Row, cells_of
from upk_solve.formats.tables.table import Table
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph
from upk_solve.values.notes import excerpt, note

_ITEM = re.compile(
    r"(?i)id\b|\b(?:name|task|activity|course|code|key|item|individual|animal|person|child|step|job|node"
    r"|vertex|package|module|wbs|no|nr|number)\b|^#$"
)
_AMOUNT = re.compile(r"(?i)dur|day|week|hour|time|cost|weight|year|\bage|credit|sex|level|priority|capacity")
_NOTHING = frozenset(("", "0", "-", "--", "–", "—", ".", "?", "*", "none", "nil", "unknown"))
_LINK_TYPE = re.compile(r"(?i) ?(?:[FS][FS](?: ?[-+] ?[\d.]++ ?[a-z%]*+)?|[-+] ?[\d.]++ ?[a-z%]++)$")
_SURE_SEPARATORS, _WORD_SEPARATORS = (r"[;|\n]", ","), (r"(?i)\s(?:and|or)\s|[&+/]", r"\s+")
_MOST_COLUMNS_TRIED = 12


def header_of(table: Table) -> int | None:
    """Which record is the header of such a table, if it is one. Only titles stand above it."""
    if table.options.header is False or not _may_have_header(table.data):
        return None
    records = table.records
    index = next((i for i, (_, cells) in enumerate(records[:10]) if sum(map(bool, cells)) > 1), None)
    if index is None or table.delimiter in (ARROW, DASH):
        return None
    header = _titles(records[index].cells, table.delimiter)
    before, after = relation_columns(header)
    others = [title for i, title in enumerate(header) if i not in before + after]
    if named_columns(header):  # It is an edge list, unless a third column holds the items.
        if not (
            before
            and after
            and min(before + after) > 0
            and _lists_items(records[index + 1 :], before + after)
        ):
            return None
    elif not (others and (before or (after and len(others) > 1))):
        return None
    titles = {header[i] for i in before + after}
    recurs = any(cells != header and not titles.isdisjoint(cells) for _, cells in records[index + 1 :])
    return None if recurs and not table.options.header else index


def graph_of(table: Table, name: str) -> Graph:
    header, rows = _header_and_rows(table)
    before, after = relation_columns(header)
    # The last column takes the cells beyond it, as in `D,B,C` below `Task,Predecessors`.
    cells = {i: slice(i, None if i == len(header) - 1 else i + 1) for i in before + after}
    listed = [(line, i, cell) for line, row in rows for i, span in cells.items() for cell in row[span]]
    items = _items(table, header, rows, [cell for _, _, cell in listed])
    known, draft = set(items.values()) - {""}, Draft(declares_vertices=False)
    for line, item in items.items():
        draft.add_row(line, item)
    capacity = columns_below(header, table.options, 0).capacity
    capacities = {} if capacity is None else {line: row[capacity] for line, row in rows}
    in_column, in_any = Counter[tuple[int, str, str]](), Counter[tuple[str, str]]()
    for line, column, cell in listed:
        for other in _names_in(cell, known):
            if not items[line]:
                raise InputError(f"line {line}: the row lists {excerpt(other)}, but names no item")
            if other not in draft.vertices:
                _note_rowless(table, line, other, is_first=len(draft.vertices) == len(known))
            ends = (other, items[line]) if column in before else (items[line], other)
            in_column[column, *ends] += 1
            if in_column[column, *ends] > in_any[ends]:  # Two columns may state the same edge.
                in_any[ends] += 1
                draft.add_row(line, *ends, capacity=capacities.get(line))
    _add_labels(draft, header, rows, items)
    table.note_missing((line, cell) for line, _, cell in listed)
    if line := next((line for line, _, cell in listed if cell in ("0", "0.0") and cell not in known), 0):
        note(table.place, f"line {line}: 0 is taken for no vertex, since it has no row")
    graph = draft.graph(name, table.options)
    check_comments(table.comments[len(table.preamble) :], table.delimiter, graph, table.place)
    check_lookalikes(graph, table.place)
    return graph


def _may_have_header(rows: Sequence[Row]) -> bool:
    """Asked before the delimiter is sought, which may fail on a table of another kind."""
    splits = (cells_of(text, mark) or [] for _, text in rows[:10] for mark in "\t;,| ")
    return any(len(cells) > 1 and any(relation_columns(cells)) for cells in splits)


def _titles(cells: list[str], delimiter: str) -> list[str]:
    if delimiter != SPACE:
        return cells
    return re.sub(r"(?i)\0(on|by|to)(?=\0|$)", r" \1", "\0".join(cells)).split("\0")  # As in "depends on".


def _lists_items(rows: Sequence[Record], columns: Sequence[int]) -> bool:
    named = {cells[i] for _, cells in rows for i in columns if i < len(cells)} - {""}
    is_sparse = any(i >= len(cells) or not cells[i] for _, cells in rows for i in columns)
    return is_sparse and not named.isdisjoint(cells[0] for _, cells in rows)


def _header_and_rows(table: Table) -> tuple[list[str], list[Record]]:
    """No row is shorter than the header."""
    top, *below = table.records[header_of(table) :]
    header, rows = _titles(top.cells, table.delimiter), [row for row in below if row.cells != top.cells]
    if has_row_names(header, rows) and header[0]:
        header = ["", *header]
    is_open = any(len(header) - 1 in columns for columns in relation_columns(header))
    for line, cells in rows:
        if not is_open and (
            len(cells) > len(header) or (table.delimiter == SPACE and len(cells) < len(header))
        ):
            advice = "give it one for each column, with a list in quotes"
            raise InputError(f"line {line} has {len(cells)} cells, and the header {len(header)}; {advice}")
    return header, [Record(line, cells + [""] * (len(header) - len(cells))) for line, cells in rows]


def _items(table: Table, header: list[str], rows: list[Record], listed: list[str]) -> dict[int, str]:
    """The item on each line. They are in the column to which the lists refer, or are the rows' numbers."""
    related = [i for columns in relation_columns(header) for i in columns]
    others = [i for i in range(len(header)) if i not in related and any(row[i] for _, row in rows)]
    others = [i for i in others if not _AMOUNT.search(header[i])][:_MOST_COLUMNS_TRIED] or others

    def rank(column: int) -> tuple[bool, int, bool]:
        known = {row[column] for _, row in rows} - {""}
        found = len(known.intersection(v for cell in set(listed) for v in _names_in(cell, known)))
        is_titled = bool(_ITEM.search(re.sub(r"[_.]", " ", header[column])))
        return is_titled and found > 0, found, is_titled

    if not others:
        return {line: "" for line, _ in rows}
    column = max(others, key=rank)
    items = {line: str(row[column]) for line, row in rows}
    numbers = {str(i) for i in range(1, len(rows) + 1)}
    named = {v for cell in set(listed) for v in _names_in(cell, numbers)}
    if named and named <= numbers and not any(map(str.isdecimal, items.values())):
        note(table.place, "the lists are taken to give the numbers of rows, from 1")
        return {line: str(i) for i, line in enumerate(items, 1)}
    if named and len(others) > 1 and not rank(column)[1]:
        titles = ", ".join(header[i] for i in related)
        raise InputError(
            f"nothing that is listed under {excerpt(titles)} has a row, so it is not clear which column "
            "holds the items; for one edge a row, name its tail and head with --columns"
        )
    table.note_missing((line, row[column]) for line, row in rows)
    return items


def _names_in(cell: str, known: Collection[str], depth: int = 0) -> Iterator[str]:
    """Commas and the like part a list. Words and blanks do so only between names that have rows."""
    for name in (cell, cell := cell.strip(" \t\n[]{}'\""), _LINK_TYPE.sub("", cell), cell.removesuffix(".0")):
        if name in known:
            yield name
            return
    if cell.casefold().removesuffix(".0") in _NOTHING:
        return
    inside = partial(_names_in, known=known, depth=depth + 1)
    for separator in (*_SURE_SEPARATORS, *_WORD_SEPARATORS)[depth:]:
        if len(pieces := re.split(separator, cell)) > 1:
            names = [name for piece in pieces for name in inside(piece.strip())]
            if separator in _SURE_SEPARATORS or all(name in known for name in names):
                yield from names
                return
    yield cell


def _note_rowless(table: Table, line: int, name: str, *, is_first: bool) -> None:
    if table.delimiter == SPACE:  # A name with a blank would have shifted the cells.
        raise InputError(
            f"line {line}: {excerpt(name)} has no row; give it one, or part the columns by commas"
        )
    if is_first:
        note(table.place, f"line {line}: {excerpt(name)} has no row; such a name is a vertex all the same")


def _add_labels(draft: Draft, header: list[str], rows: list[Record], items: dict[int, str]) -> None:
    titles = (
        re.fullmatch(r"(?i)(?:(?:task|activity|course)[ _]?)?(?:name|title|label)", each) for each in header
    )
    if (column := next((i for i, title in enumerate(titles) if title), None)) is not None:
        for line, row in rows:
            if items[line]:
                draft.vertices[items[line]].label = str(row[column]) or None
