"""Finding the header of an edge list, and the columns that matter."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from upk_solve.formats.read_options import ReadOptions
from upk_solve.formats.tables.rows import is_number
from upk_solve.values.errors import InputError
from upk_solve.values.notes import excerpt

# Titles of a column that names other vertices.
NEIGHBOURS = re.compile(
    r"(?i)(?:successors?|succ|targets?|child(?:ren)?|neighbou?rs?|adjacent|adjacency|next|to|out|heads?)"
    r"[\s_.]?\d*"
)
_RELATION = r"(?:immediate|direct|uniqueid)?(?:{})(?:task|activit(?:y|ie)|course|node)?s?(?:ids?|names?)?\d*"
_PREDECESSORS = _RELATION.format(
    "predecessor|pred|preceding|precededby|prerequisite|prereq|require[sd]?|needs|after|follows|blockedby"
    "|dependenc(?:y|ie)|depends(?:on)?|dependenton|dep|upstream|parent|father|mother|sire|dam|dad|m[ou]m|pat|mat"
    "|paternal|maternal|manager|reportsto|isa|subclassof|superclass|vorgänger|prédécesseur|predecesora"
)
_SUCCESSORS = _RELATION.format("successor|succ|followedby|children|dependent|blocks|downstream|nachfolger")

_TITLE_ROWS = 10
_PLAIN_PAIRS = (
    "source/target source/destination source/dest src/dst src/dest src/tgt src/trg src/target from/to "
    "tail/head origin/destination parent/child predecessor/successor quelle/ziel von/nach"
)
_DOUBTFUL_PAIRS = "u/v start/end source/sink"  # Vertices are often called this, too.
_SETTLE = "say --header or --no-header"


class Record(NamedTuple):
    line: int
    cells: list[str]


class Columns(NamedTuple):
    tail: int
    head: int
    capacity: int | None = None


def named_columns(cells: Sequence[str], pairs: str = f"{_PLAIN_PAIRS} {_DOUBTFUL_PAIRS}") -> Columns | None:
    """The columns, if these cells can be a header."""
    words = [re.sub(r"^(node|vertex)|(node|vertex)?(id|name)?$", "", _word(cell)) for cell in cells]
    for pair in pairs.split():
        tail, head = pair.split("/")
        if tail in words and head in words:
            return Columns(words.index(tail), words.index(head), _capacity_column(cells))
    return None


def relation_columns(cells: Sequence[str]) -> tuple[list[int], list[int]]:
    """Those that these cells, as a header, give to a row's predecessors and to its successors."""
    words = [re.sub(r"\(.*\)|\W|_", "", cell[:80]).casefold() for cell in cells[:200]]
    before, after = (
        [i for i, word in enumerate(words) if re.fullmatch(titles, word)]
        for titles in (_PREDECESSORS, _SUCCESSORS)
    )
    return before, after


def header_index(records: Sequence[Record], options: ReadOptions) -> int | None:
    """Which record is the header, if any. Those above it are a title."""
    if options.header is False:
        return None
    asked = {_word(column) for column in options.column_list if not column.isdecimal()}
    for index, (line, cells) in enumerate(records[:_TITLE_ROWS]):
        if asked:
            if asked <= set(map(_word, cells)):
                return index
        elif columns := named_columns(cells):
            below = [record.cells for record in records[index + 1 :] if record.cells != cells]
            if below and len(cells) > max(map(len, below)) and named_columns(below[0]):
                continue  # A title such as "Edges from source to target".
            names = {cell for row in below for cell in row if cell}
            if _has_edge(records[:index], len(cells), names.union(cells)):
                break
            if options.header or _is_header(line, cells, columns, below, names):
                return index
    first = next((i for i, record in enumerate(records[:_TITLE_ROWS]) if len(record.cells) > 1), None)
    if first is not None and (options.header or asked):
        return first
    return None


def columns_below(header: Sequence[str], options: ReadOptions, first: int) -> Columns:
    """`header` is empty where there is none. `first` is the first column that holds data."""
    if options.columns is None:
        return named_columns(header) or Columns(first, first + 1, _capacity_column(header))
    words = list(map(_word, header))
    found = []
    for column in options.column_list:
        if column.isdecimal() and len(column) < 9 and int(column) > 0:
            found.append(int(column) - 1)
        elif _word(column) in words:
            found.append(words.index(_word(column)))
        else:
            raise InputError(
                f"there is no column {excerpt(column)}; the header is {excerpt(', '.join(header))}"
            )
    return Columns(found[0], found[1], found[2] if len(found) > 2 else _capacity_column(header))


def check_first_row(records: Sequence[Record], columns: Columns) -> None:
    """Refuses a first row that may well be a header in unknown words, or the counts of vertices and edges."""
    (line, first), *rest = records
    if not rest:
        return
    ends = [first[columns.tail], first[columns.head]]
    names = {record.cells[column] for record in rest for column in columns[:2]}
    if len(rest) > 1 and ends[1] == str(len(rest)) and all(map(_is_small_integer, [*ends, *names])):
        count, largest = int(ends[0]), max(map(int, names))
        if len(names) <= count and largest in (count - 1, count):
            raise InputError(f"line {line} may be an edge, or the counts of vertices and edges; {_SETTLE}")
    if names.isdisjoint(ends) and (
        _heads_numbers(first, [record.cells for record in rest])
        or (_shape(ends[0]) != "number" and set(map(_shape, names)).isdisjoint(map(_shape, ends)))
    ):
        raise InputError(f"line {line}: {excerpt(', '.join(first))} may be an edge or a header; {_SETTLE}")


def _is_header(
    line: int, cells: list[str], columns: Columns, below: list[list[str]], names: set[str]
) -> bool:
    if columns.capacity is not None or _heads_numbers(cells, below):
        return True
    ends = [cells[columns.tail], cells[columns.head]]
    recurs = not names.isdisjoint(ends)
    if named_columns(cells, _PLAIN_PAIRS):
        if not recurs:
            return True
    elif recurs or not below:
        return False
    elif _shape(ends[0]) not in set(map(_shape, names)):
        return True
    raise InputError(f"line {line}: {excerpt(', '.join(cells))} may be a header or an edge; {_SETTLE}")


def _heads_numbers(cells: list[str], below: list[list[str]]) -> bool:
    """Does a word stand above a column of numbers, beyond the first two?"""
    return bool(below) and any(
        cell and not is_number(cell) and all(len(row) > i and is_number(row[i]) for row in below)
        for i, cell in enumerate(cells[2:20], 2)
    )


def _has_edge(records: Sequence[Record], width: int, names: set[str]) -> bool:
    return any(
        len(cells) == width and all(cells[:2]) and not names.isdisjoint(cells[:2]) for _, cells in records
    )


def _capacity_column(header: Sequence[str]) -> int | None:
    return next(
        (i for i, cell in enumerate(header) if _word(cell) in ("capacity", "capacities", "cap")), None
    )


def _word(cell: str) -> str:
    return re.sub(r"[\s_.:-]", "", cell).casefold() or cell


def _shape(name: str) -> str:
    if is_number(name):
        return "number"
    return "letter" if len(name) == 1 else "numbered" if name[-1:].isdigit() else "word"


def _is_small_integer(cell: str) -> bool:
    return cell.isdecimal() and len(cell) < 10
