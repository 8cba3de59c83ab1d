"""Edge lists and CSV, as people type them and as spreadsheets, R and pandas save them."""

from collections.abc import Iterator
from itertools import pairwise

from upk_solve.formats.graphs.draft import Draft
from upk_solve.formats.read_options import ReadOptions
from upk_solve.formats.tables import checks, signs
from upk_solve.formats.tables.data_frames import counts_columns, has_row_names, is_default_header
from upk_solve.formats.tables.headers import (
    Columns,
    Record,
    check_first_row,
    columns_below,
    header_index,
    named_columns,
)
from upk_solve.formats.tables.rows import ARROW, DASH, SPACE, Missing, cells_of
from upk_solve.formats.tables.table import Table, is_title, table_entries
from upk_solve.formats.text.messages import undirected
from upk_solve.formats.text.source import Entry, Source
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph
from upk_solve.values.notes import note


def entries(source: Source, options: ReadOptions) -> Iterator[Entry]:
    return table_entries(source.text(), source, options, graph_of)


def graph_of(table: Table, name: str) -> Graph:
    options, delimiter = table.options, table.delimiter
    header, records = _split_header(table)
    if has_row_names(header, records) and header[0]:
        header = ["", *header]
    if not options.directed:
        _check_directed(table, header, records)
    if delimiter in (ARROW, DASH) and not header and options.columns is None:
        records = [link for record in records for link in _links(record)]
    while options.columns is None and not header and records and all(row[:1] == [""] for _, row in records):
        records = [Record(line, cells[1:]) for line, cells in records]
    columns = columns_below(header, options, first=int(has_row_names(header, records)))
    records = table.padded(records, max(columns[:2]) + 1)
    checks.check_width(records, header, columns, chosen=options.columns is not None)
    if edges := [row for row in records if row.cells[columns.tail] and row.cells[columns.head]]:
        _check(table, header, edges, columns)
    if len(edges) < len(records):
        _note_lone_vertices(table, records, columns)
    draft = Draft(declares_vertices=False)
    for line, cells in records:
        own = columns.capacity is not None and columns.capacity < len(cells)
        capacity = cells[columns.capacity or 0] if own else table.capacities.get(line)
        draft.add_row(line, cells[columns.tail], cells[columns.head], capacity=capacity)
    graph = draft.graph(name, options)
    checks.check_comments(
        table.comments[len(table.preamble) if header else 0 :], delimiter, graph, table.place
    )
    checks.check_lookalikes(graph, table.place)
    return graph


def _check(table: Table, header: list[str], records: list[Record], columns: Columns) -> None:
    options, delimiter, place = table.options, table.delimiter, table.place
    guessed = options.columns is None and not named_columns(header)
    if table.stated_delimiter is None and (not header or delimiter in (SPACE, ARROW, DASH)):
        checks.check_names(records, columns, delimiter)
    if guessed and not header:
        checks.check_even_rows(records)
    if not header and options.header is None:
        check_first_row(records, columns)
        if delimiter not in (ARROW, DASH):
            signs.check_first_edge(records, columns, place)
        # pandas parts its cells by anything but blanks, and so many typed lists start with "0 1".
        if counts_columns(records[0].cells) and len(records) > 1 and " " not in table.data[0].text.strip():
            note(place, f"line {records[0].line} is read as an edge; if it is pandas' header, say --header")
    if guessed and columns.tail == 0:
        signs.check_unnamed_columns(records, header, delimiter, place)
    if guessed and options.format is None:
        signs.check_connected(records, columns, place)
    if options.columns is None:
        signs.check_lists_in_cells(records, columns, place)
    elif header[:1] == [""] and 0 in columns[:2] and has_row_names(header, records):
        note(place, "column 1 holds the names of the rows; without --columns, the next two are the edge")


def _note_lone_vertices(table: Table, records: list[Record], columns: Columns) -> None:
    empty = [(line, cells[i]) for line, cells in records for i in columns[:2] if not cells[i]]
    if table.delimiter in (ARROW, DASH):
        raise InputError(f"line {empty[0][0]}: an edge needs a tail and a head")
    table.note_missing(empty)
    if lines := [line for line, cell in empty if not isinstance(cell, Missing)]:
        more = f" ({len(set(lines)):,} lines in all)" * (len(set(lines)) > 1)
        note(table.place, f"line {lines[0]} has an empty cell, so it gives no edge{more}")


def _links(chain: Record) -> list[Record]:
    """`a -> b -> c` is two edges."""
    return [Record(chain.line, list(pair)) for pair in pairwise(chain.cells)] or [chain]


def _split_header(table: Table) -> tuple[list[str], list[Record]]:
    """The header, empty if there is none, and the records below it."""
    records, options = table.records, table.options
    if options.header is False or not records:
        return [], records
    if table.preamble and not named_columns(records[0].cells):
        width = max(len(cells) for _, cells in records)
        comment = table.preamble[-1].text
        for text in (comment.lstrip("#%/ \t"), comment):  # A header within a comment.
            cells = cells_of(text, table.delimiter) or []
            columns = named_columns(cells)
            if columns and len(cells) == width + (columns.capacity == width):
                return cells, records
    titled = len(records) > 1 and is_title(records[0].cells, records[1:])
    if table.delimiter not in (ARROW, DASH) and is_default_header(records[titled:]):
        if titled:
            table.note_title(records[0])
        (line, header), *below = records[titled:]
        if options.header is None and not named_columns(header) and not has_row_names(header, below):
            note(table.place, f"line {line} is taken for a header; if it is an edge, say --no-header")
        return header, below
    index = header_index(records, options)
    if index is not None:
        header = records[index].cells
        for record in records[:index]:
            if len(record.cells) == len(header) and all(record.cells):
                table.note_title(record)
        if counts_columns(header) and options.columns is None:
            note(
                table.place,
                f"line {records[index].line} is taken for a header; without --header it is an edge",
            )
        below = records[index + 1 :]  # Joined files repeat their header, but "0,1" may well be an edge too.
        return header, below if counts_columns(header) else [row for row in below if row.cells != header]
    if titled and options.header is None:
        table.note_title(records[0])
        return [], records[1:]
    return [], records


def _check_directed(table: Table, header: list[str], records: list[Record]) -> None:
    if table.delimiter == DASH:
        raise undirected("its edges are written without arrowheads")
    checks.check_says_directed(table.preamble)
    for column, title in enumerate(header):
        if title.lower() == "type":  # Gephi's.
            for line, cells in records:
                if column < len(cells) and cells[column].lower() == "undirected":
                    raise undirected(f"line {line} says so")
