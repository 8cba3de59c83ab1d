"""Text split into cells, before it is known whether they are edges, successors or a matrix."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property, partial
from itertools import takewhile

from upk_solve.formats.read_options import ReadOptions
from upk_solve.formats.tables.delimiters import delimiter_named, find_delimiter
from upk_solve.formats.tables.headers import Record
from upk_solve.formats.tables.rows import ARROW, DASH, SPACE, Missing, Row, cells_of, rows_of
from upk_solve.formats.text.source import Entry, Source
from upk_solve.values.collector import collector_paused
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph
from upk_solve.values.notes import excerpt, note

_ATTRIBUTES = re.compile(r"""\s\{(?:\}|['"].*\})\s*$""")  # As networkx.write_edgelist ends a row.
_ARROWS = "<--?|←|--?>|→"
_LINKED = rf"""(?: *+"[^"]*+" *+|(?= *+[^ ])(?:(?!{_ARROWS})[^"<>,;+(){{}}\t])++)"""
_CHAIN = re.compile(rf"{_LINKED}(?:(?:{_ARROWS}){_LINKED})++")
_CAPACITY = re.compile(r"""['"]capacity['"]: *(?:np\.\w+\()?['"]?([^,})'"]*)""")


class Table:
    """`data` are the rows that are no comments, without NetworkX's dictionaries of attributes.

    `capacities` has an entry for each line that had such a dictionary.
    """

    def __init__(self, rows: list[Row], place: str, options: ReadOptions) -> None:
        self.place, self.options = place, options
        self.stated_delimiter = None if options.delimiter is None else delimiter_named(options.delimiter)
        if hint := re.fullmatch(r'"?sep=([^"\n])"?', rows[0].text):  # Excel's way to say it.
            self.stated_delimiter, rows = self.stated_delimiter or hint[1], rows[1:]
        self.comments = [row for row in rows if row.is_comment]
        self.preamble = list(takewhile(lambda row: row.is_comment, rows))
        self.capacities: dict[int, str | None] = {}
        self.data = [self._without_attributes(row) for row in rows if not row.is_comment]
        if self.stated_delimiter in (None, ARROW):
            self.data = [link for row in self.data for link in _pointing_right(row)]
        if not self.data:
            raise InputError("there is no graph in it")

    @cached_property
    def delimiter(self) -> str:
        return self.stated_delimiter or find_delimiter(self.data)

    @cached_property
    def records(self) -> list[Record]:
        """With an empty cell for each missing value."""
        return self.as_written if self.delimiter in (ARROW, DASH) else self.emptied(self.as_written)

    @cached_property
    def as_written(self) -> list[Record]:
        data = self.data
        if self.delimiter == SPACE and all(row.text.rstrip().endswith((";", ",")) for row in data):
            data = [Row(line, text.rstrip()[:-1]) for line, text in data]
        return [record for row in data if (record := self._record(row)).cells]

    def emptied(self, records: list[Record]) -> list[Record]:
        if self.options.keep_na:
            return records
        return [
            row if Missing.MARKS.isdisjoint(row.cells) else Record(row.line, list(map(Missing.of, row.cells)))
            for row in records
        ]

    def padded(self, records: list[Record], width: int) -> list[Record]:
        """With the empty cells at their ends, as far as the rows have them, and up to this width."""
        if self.delimiter in (SPACE, ARROW, DASH) or all(len(cells) >= width for _, cells in records):
            return records
        commas = {line: text.count(self.delimiter) for line, text in self.data}
        return [
            Record(line, cells + [""] * (min(width, commas[line] + 1) - len(cells)))
            for line, cells in records
        ]

    def note_missing(self, cells: Iterable[tuple[int, str]]) -> None:
        """The cells are those that should name vertices, with their lines."""
        if found := [(line, cell.written) for line, cell in cells if isinstance(cell, Missing)]:
            (line, written), more = found[0], f" ({len(found):,} cells in all)" * (len(found) > 1)
            advice = "if it is a name, put it in quotes or say --keep-na"
            note(self.place, f"line {line}: {written} is taken for no vertex{more}; {advice}")

    def note_title(self, title: Record) -> None:
        note(self.place, f"line {title.line} is taken for a title: {excerpt(' '.join(title.cells))}")

    def _without_attributes(self, row: Row) -> Row:
        if not (row.text.rstrip().endswith("}") and (attributes := _ATTRIBUTES.search(row.text))):
            return row
        capacity = _CAPACITY.search(attributes[0])
        self.capacities[row.line] = capacity[1] if capacity else None
        return Row(row.line, row.text[: attributes.start()])

    def _record(self, row: Row) -> Record:
        cells = cells_of(row.text, self.delimiter)
        if cells is None and row.line == self.data[0].line and len(self.data) > 1:
            cells = [row.text]  # It may be a title.
        if cells is None:
            raise InputError(
                f'line {row.line}: a quotation mark is out of place; inside quotes, write it as ""'
            )
        return Record(row.line, cells)


def _pointing_right(row: Row) -> list[Row]:
    """`a -> b <- c` becomes two rows."""
    if not (("<-" in row.text or "←" in row.text) and _CHAIN.fullmatch(text := row.text.rstrip("; "))):
        return [row]
    pieces = [piece for piece in re.split(rf'("[^"]*+"|{_ARROWS})', text) if piece.strip()]
    links = zip(pieces[::2], pieces[1::2], pieces[2::2])
    return [Row(row.line, f"{w} -> {v}" if arrow[0] in "<←" else f"{v} -> {w}") for v, arrow, w in links]


def table_entries(
    text: str, source: Source, options: ReadOptions, graph_of: Callable[[Table, str], Graph]
) -> Iterator[Entry]:
    with collector_paused():
        rows = list(rows_of(text))
        table = None if all(row.is_comment for row in rows) else Table(rows, source.label, options)
    if table:
        yield Entry(partial(graph_of, table))


def is_title(cells: list[str], below: list[Record]) -> bool:
    """One cell of several words, none of them a vertex. Anything less clear may be a broken edge."""
    filled = [cell for cell in cells if cell]
    if len(filled) != 1 or '"' in filled[0]:
        return False
    words = re.findall(r"\w+", filled[0])
    return len(words) > 1 and set(words).isdisjoint(cell for _, row in below for cell in row)
