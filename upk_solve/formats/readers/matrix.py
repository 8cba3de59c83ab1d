"""Adjacency matrices, with names above them, beside them, both or neither."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

from upk_solve.formats.graphs.matrices import WIDEST_EDGE_LIST, graph_of_matrix, is_no_edge_list
from upk_solve.formats.read_options import ReadOptions
from upk_solve.formats.tables.headers import Record, named_columns
from upk_solve.formats.tables.rows import is_number
from upk_solve.formats.tables.table import Table, table_entries
from upk_solve.formats.text import limits
from upk_solve.formats.text.source import Entry, Source
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph
from upk_solve.values.notes import excerpt

_MARKS = dict.fromkeys(("", "-", ".", "na", "nan", "inf", "false"), 0.0) | dict.fromkeys(("x", "true"), 1.0)


class _Arrangement(NamedTuple):
    titles: list[Record]
    above: list[str] | None  # The names of the columns.
    beside: list[str] | None  # The names of the rows.
    body: list[Record]


def entries(source: Source, options: ReadOptions) -> Iterator[Entry]:
    text = source.text()
    if re.match(r"\s*+[\[{]\s*+[\[{]", text):  # As NumPy prints it, or Mathematica.
        text = "\n".join(
            " ".join(re.findall(r"[^\s,]+", row)) for row in re.findall(r"[\[{]([^][{}]*+)[\]}]", text)
        )
    return table_entries(text, source, options, graph_of)


def is_likely(table: Table) -> bool:
    """Either it is a matrix, or it is no edge list and the faults of a matrix are the ones to report."""
    layout = _layout(table)
    if layout is None:
        return _is_grid_of_bits(table.as_written)
    if layout.above and layout.beside:
        return True
    if any(_entry(cell) is None for _, cells in layout.body for cell in cells):
        return _is_grid_of_bits(table.as_written)
    square = _square(layout.body)
    if named_columns(table.as_written[0].cells) and any(row[v] for v, row in enumerate(square)):
        return False
    return len(square) > (2 if layout.beside else 1) and is_no_edge_list(square)


def graph_of(table: Table, name: str) -> Graph:
    layout = _layout(table)
    if layout is None:
        widths = sorted({len(cells) for _, cells in table.as_written}) or [0]
        raise InputError(
            f"this seems to be a matrix, but its {len(table.as_written)} rows of "
            f"{' to '.join(map(str, dict.fromkeys([widths[0], widths[-1]])))} cells make no square "
            "with the same names for rows and columns"
        )
    for title in layout.titles:
        table.note_title(title)
    square = _square(layout.body)
    names = layout.beside or layout.above
    if layout.above and layout.beside and layout.above != layout.beside:
        column = {v: place for place, v in enumerate(layout.above)}
        square = [[row[column[v]] for v in layout.beside] for row in square]
    vertices: Sequence[str | int] = range(len(square)) if names is None else list(map(str, names))
    return graph_of_matrix(square, vertices, table.place, table.options, name)


def _layout(table: Table) -> _Arrangement | None:
    records = table.as_written
    if len(records) > 1 and all(len(cells) == 1 and len(cells[0]) == len(records) for _, cells in records):
        records = [Record(line, list(cells[0])) for line, cells in records]  # Digits with nothing between.
    titles = list(takewhile(lambda record: len(record.cells) == 1, records[:-1]))
    return _square_layout(titles, records[len(titles) :]) or _below_words(records)


def _below_words(records: list[Record]) -> _Arrangement | None:
    """Where blanks part the cells, a title has several."""
    is_words = len(records) > 2 and any(_entry(cell) is None for cell in records[0].cells)
    return (
        _square_layout(records[:1], records[1:])
        if is_words and len(records[0].cells) != len(records[1].cells)
        else None
    )


def _square_layout(titles: list[Record], records: list[Record]) -> _Arrangement | None:
    """Empty cells at the end of a row are gone, so only names on both sides allow rows to be short."""
    if not records or len(records) > len(records[0].cells) + 1:
        return None
    (_, top), *below = records
    beside = [cells[0] for _, cells in below]
    above = top[len(top) - len(below) :]
    if len(below) > 2 and above in ([f"{letter}{name}" for name in beside] for letter in "VX"):
        above = beside  # R puts a letter before a column's number.
    has_corner = len(top) == len(below) + 1 and not is_number(top[0])
    named = (
        (has_corner or len(top) == len(below))
        and len(set(beside)) == len(below) > 1
        and set(above) == set(beside)
    )
    body = [Record(line, cells[1:]) for line, cells in below]
    if named and all(len(cells) <= len(below) for _, cells in body) and _mostly_entries(body, top):
        return _Arrangement(titles, above, beside, body)
    if any(len(cells) != len(top) for _, cells in below):
        return None
    is_headed = _entry(top[-1]) is None
    if len(records) == len(top) and not is_headed:
        return _Arrangement(titles, None, None, records)
    if len(below) == len(top) == len(set(top)):
        return _Arrangement(titles, top, None, below)
    if len(records) == len(top) - 1 == len({top[0], *beside}) and not is_headed:
        return _Arrangement(titles, None, [top[0], *beside], [Record(records[0].line, top[1:]), *body])
    return None


def _mostly_entries(body: list[Record], top: list[str]) -> bool:
    """The adjacency list of a vertex that leads to all others has the same names on both sides, too."""
    cells = [cell for _, row in body for cell in row]
    on_diagonal = (row[v] for v, (_, row) in enumerate(body) if v < len(row))
    is_full = all(len(row) == len(body) for _, row in body)
    if 2 * sum(_entry(cell) is not None for cell in cells) <= len(cells):
        return False
    return (
        not top[0]
        or (is_full and len(body) > 2)
        or ((is_full or "" in cells) and not any(map(_entry, on_diagonal)))
    )


def _is_grid_of_bits(records: list[Record]) -> bool:
    """Mostly zeros and ones, also where the ends of edges would stand."""
    body = [cells for _, cells in records[1:]]
    if len(body) < 2 or min(map(len, body)) < 3 or named_columns(records[0].cells):
        return False
    are_bits = [_entry(cell) in (0, 1) for cells in body for cell in cells[1:]]
    first = 0 if records[0].cells[0] else 1
    if 3 * sum(are_bits) > 2 * len(are_bits) and any(cells[first] == cells[first + 1] for cells in body):
        return True
    return all(are_bits) and (first == 1 or len(body[0]) > WIDEST_EDGE_LIST + 1)


def _square(body: list[Record]) -> list[list[float]]:
    limits.check_cells(len(body) ** 2)
    square = []
    for line, cells in body:
        row = [entry for entry in map(_entry, cells) if entry is not None]
        if len(row) < len(cells):
            wrong = next(cell for cell in cells if _entry(cell) is None)
            raise InputError(f"line {line}: {excerpt(wrong)} is not a number, as the entries of a matrix are")
        square.append(row + [0.0] * (len(body) - len(row)))
    return square


@lru_cache(maxsize=1024)
def _entry(cell: str) -> float | None:
    if not is_number(cell):
        return _MARKS.get(cell.lower())
    try:
        return float(cell.replace(",", "."))
    except ValueError:
        return None
