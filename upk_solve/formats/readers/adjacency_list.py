"""A vertex and its successors on each row: `a b c`, `a,b,c`, `a: b, c` or `a -> b, c`."""

import re
from collections.abc import Iterator
from itertools import chain

from upk_solve.formats.graphs.draft import Draft
from upk_solve.formats.read_options import ReadOptions
from upk_solve.formats.tables import relations
from upk_solve.formats.tables.checks import check_comments, check_lookalikes, check_names, check_says_directed
from upk_solve.formats.tables.headers import NEIGHBOURS, Record, named_columns
from upk_solve.formats.tables.readings import AS_SUCCESSORS, is_numbered, may_be_successors
from upk_solve.formats.tables.rows import ARROW, DASH, SPACE, Missing, Quoted, cells_of, is_number
from upk_solve.formats.tables.table import Table, is_title, table_entries
from upk_solve.formats.text.source import Entry, Source
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph
from upk_solve.values.notes import excerpt, note

_MARK = r"(?::(?=\s|$)|(?<=\d):|--?>|=>|→)"
_KEYED = re.compile(
    rf'\s*+("[^"]*+"|(?:(?!{_MARK})[^",;\t])++)\s*+(?:({_MARK})((?:"[^"]*+"|(?!{_MARK}).)*+))?'
)


def entries(source: Source, options: ReadOptions) -> Iterator[Entry]:
    return table_entries(source.text(), source, options, graph_of)


def has_keyed_rows(table: Table) -> bool:
    """Do the rows read `a: b c` or `a -> b, c`, with more than an edge list could hold?"""
    keyed = _keyed(table)
    if keyed is None:
        return False
    if _shows_successors(keyed):
        return True
    crowded = (line for (line, cells), row in zip(keyed, table.data) if len(cells) > 2 and "," in row.text)
    if line := next(crowded, None):
        advice = [AS_SUCCESSORS] * may_be_successors(keyed) + [
            "else write one edge a row, with names in quotes"
        ]
        raise InputError(f"line {line} has several names after its first; {'; '.join(advice)}")
    return False


def is_likely(table: Table) -> bool:
    """Says so in a note, unless each vertex has a row, which no edge list of a DAG gives its sinks."""
    if table.capacities:
        return _multiline(table) is not None
    first = table.records[:10]
    if table.delimiter in (ARROW, DASH) or any(named_columns(cells) for _, cells in first if len(cells) > 1):
        return False
    records = _body(table.records, table.options)
    if len({cells[0] for _, cells in records}) < len(records):
        return False
    records = _with_lists_split(records)
    if not _shows_successors(records):
        return False
    tails = {cells[0] for _, cells in records}
    if not all(cell in tails for _, cells in records for cell in cells):
        other = "--columns 1,2 would read one edge a row, and ignore the rest"
        note(table.place, f"each row is read as a vertex and all its successors; {other}")
    return True


def graph_of(table: Table, name: str) -> Graph:
    if relations.header_of(table) is not None:
        return relations.graph_of(table, name)
    if not table.options.directed:
        check_says_directed(table.preamble)
    draft = Draft(declares_vertices=False)
    records = _multiline(table)
    if records is None:
        keyed = _keyed(table)
        delimiter = ARROW if keyed else table.delimiter
        records = _noted_body(_with_lists_split(table.emptied(keyed) if keyed else table.records), table)
        if table.stated_delimiter is None:
            check_names(records, None, SPACE if delimiter == SPACE else ",")
    else:
        delimiter = SPACE
    for line, (tail, *heads) in records:
        if not (tail or isinstance(tail, Missing)):
            raise InputError(f"line {line}: the row has no vertex before its successors")
        draft.add_row(line, tail, *heads, capacity=table.capacities.get(line))
    table.note_missing((line, cell) for line, cells in records for cell in cells)
    graph = draft.graph(name, table.options)
    check_comments(table.comments[len(table.preamble) :], delimiter, graph, table.place)
    check_lookalikes(graph, table.place)
    return graph


def _shows_successors(records: list[Record]) -> bool:
    """Are the cells beyond the second mostly vertices with rows of their own?"""
    later = {cell for _, cells in records for cell in cells[2:] if cell}
    if not later or not may_be_successors(records):
        return False
    tails = {cells[0] for _, cells in records}
    second = {cells[1] for _, cells in records if len(cells) > 1}
    if all(map(is_number, later)):  # They may be weights, or follow row numbers, if each row has as many.
        below_header = records if records[0].cells[-1] in tails else records[1:]
        if len({len(cells) for _, cells in below_header}) < 2:
            return False
    elif is_numbered(records[1:]) and second.isdisjoint(tails):
        return False
    return 2 * len(later & tails) > len(later) and not second.isdisjoint(tails)


def _keyed(table: Table) -> list[Record] | None:
    if table.stated_delimiter is not None:
        return None
    matches = []
    for row in table.data:
        if (match := _KEYED.fullmatch(row.text)) is None or (not match[2] and len(match[1].split()) > 1):
            return None
        matches.append(match)
    if not any(match[2] for match in matches):
        return None
    lists = [(match[3] or "").strip().removesuffix(";").rstrip() for match in matches]
    lists = [text[1:-1] if text[:1] + text[-1:] in ("[]", "{}") else text for text in lists]
    bare = re.sub(r'"[^"]*"|\([^()]*\)', "", " ".join(text.removesuffix(",") for text in lists))
    delimiter = next((mark for mark in ",;" if mark in bare), SPACE)
    records = []
    for row, match, text in zip(table.data, matches, lists):
        tail, heads = cells_of(match[1], "\0"), cells_of(text.removesuffix(","), delimiter)
        if not tail or heads is None:
            return None
        records.append(Record(row.line, tail + heads))
    return records


def _multiline(table: Table) -> list[Record] | None:
    """NetworkX's other form: a vertex and a count, then that many successors with their attributes."""
    if not table.capacities or table.data[0].line in table.capacities:
        return None
    found, missing, tail = [], 0, ""
    for line, cells in table.records:
        if missing and len(cells) == 1:
            found.append(Record(line, [tail, cells[0]]))
            missing -= 1
        elif not missing and len(cells) == 2 and re.fullmatch("[0-9]{1,9}", cells[1]):
            tail, missing = cells[0], int(cells[1])
            found.append(Record(line, [tail]))
        else:
            return None
    return None if missing else found


def _body(records: list[Record], options: ReadOptions) -> list[Record]:
    """Without a title and a header."""
    if options.header is False or len(records) < 2:
        return records
    top, *below = records
    if is_title(top.cells, below) or (len(top.cells) == 1 and _is_headed(below)):
        records = below
    return records[1:] if options.header or _is_headed(records) else records


def _is_headed(records: list[Record]) -> bool:
    top = records[0].cells
    return len(top) > 1 and len(records) > 1 and bool(NEIGHBOURS.fullmatch(top[1])) and _stands_alone(records)


def _noted_body(records: list[Record], table: Table) -> list[Record]:
    body = _body(records, table.options)
    for skipped in records[: len(records) - len(body)]:
        if len(skipped.cells) == 1:
            table.note_title(skipped)
    if len(body) > 2 and table.options.header is None and _stands_alone(body):
        shown = f"line {body[0].line}: {excerpt(' '.join(body[0].cells))}"
        if len(body[0].cells) > 1 and not body[0].cells[0].isdecimal():
            raise InputError(f"{shown} may be vertices or a header; say --header or --no-header")
        if not body[0].cells[0].isdecimal():
            note(table.place, f"{shown} is read as a vertex with no edges; if it is a title, say --header")
    return body


def _stands_alone(records: list[Record]) -> bool:
    return set(filter(None, records[0].cells)).isdisjoint(
        chain.from_iterable(cells for _, cells in records[1:])
    )


def _with_lists_split(records: list[Record]) -> list[Record]:
    """A table of two columns may hold all the successors in one cell, as in `a,b;c`."""
    if any(len(cells) > 2 for _, cells in records):
        return records
    tails = {cells[0] for _, cells in records}

    def parts(cell: str) -> list[str]:
        for pattern in ("[,;|]", r"\s+") if cell not in tails else ():
            pieces = [Quoted(piece.strip()) for piece in re.split(pattern, cell)]
            if len(pieces) > 1 and (all if pattern == r"\s+" else any)(piece in tails for piece in pieces):
                return list(pieces)
        return [cell]

    return [
        Record(line, cells[:1] + [p for cell in cells[1:] for p in parts(cell)]) for line, cells in records
    ]
