"""Signs that a table means something other than what was read."""

import re
import unicodedata
from collections.abc import Sequence

from upk_solve.formats.tables.headers import Columns, Record
from upk_solve.formats.tables.readings import AS_SUCCESSORS, may_be_successors, other_readings
from upk_solve.formats.tables.rows import ARROW, DASH, SPACE, Quoted, Row, cells_of, is_number
from upk_solve.formats.text.messages import undirected
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph
from upk_solve.values.notes import excerpt, note

_STRAY_SYNTAX = {
    SPACE: re.compile(r"[,;]|->|--|:$|^[-*<>=|{}→←–—]+$"),
    ARROW: re.compile(r"[,;\t\[{]|--|<-|<$|:\s|\s#"),
    DASH: re.compile(r"[,;\t\[{]|->|:\s|\s#"),
}
_STRAY_IN_CSV = re.compile(r"\s->\s|\t|;$")
_SPREADSHEET_ERROR = re.compile(r"#N/A|#[A-Z/0]+[!?]")
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u2060\ufeff]")
_QUOTE = "put a name in quotes if it holds the delimiter"
_SAYS_UNDIRECTED = re.compile(r"\W*(undirected( graph\b.*)?|sym \w+)\W*", re.IGNORECASE)
_OTHER_SPELLING = re.compile(r"\+\d+|\d+(?:\.\d*)?[eE][-+]\d\d|\d+\.00+")
_IN_BRACKETS = re.compile(r"\([^()]*\)")


def check_says_directed(preamble: Sequence[Row]) -> None:
    for line, text in preamble:
        if _SAYS_UNDIRECTED.fullmatch(text[:200]):
            raise undirected(f"line {line} says so")


def check_width(records: Sequence[Record], header: Sequence[str], columns: Columns, *, chosen: bool) -> None:
    """`chosen` says that the user named the columns."""
    for line, cells in records:
        if max(columns[:2]) >= len(cells):
            fault = f"line {line}: an edge needs a tail and a head, but the row is {excerpt(' '.join(cells))}"
            heads = {row[1] for _, row in records if len(row) > 1}
            is_sink = not chosen and columns[:2] == (0, 1) and cells[0] in heads
            raise InputError("; ".join([fault] + [AS_SUCCESSORS] * (is_sink and may_be_successors(records))))
        if header and len(cells) > len(header) and not chosen:
            readings = "; ".join([_QUOTE, *other_readings(records)])
            raise InputError(f"line {line} has more cells than the header; {readings}")


def check_names(records: Sequence[Record], columns: Columns | None, delimiter: str) -> None:
    """A delimiter that was only guessed must leave no other syntax inside the names. None is all columns."""
    stray = _STRAY_SYNTAX.get(delimiter, _STRAY_IN_CSV)
    for line, cells in records:
        for name in cells if columns is None else (cells[columns.tail], cells[columns.head]):
            if name.isalnum() or isinstance(name, Quoted):
                continue
            bare = _IN_BRACKETS.sub("_", name)
            if stray.search(bare) or any(bare.count(a) != bare.count(b) for a, b in ("()", "[]", "{}")):
                lists = all(row[0].endswith(":") for _, row in records) and may_be_successors(records)
                raise _unclear_name(line, name, AS_SUCCESSORS * lists)
    if delimiter in (ARROW, DASH):
        tails = {cells[0] for _, cells in records}
        for line, cells in records:
            head = cells[-1]
            name, _, number = head.rpartition(" ")
            if name in tails and is_number(number) and head not in tails and not isinstance(head, Quoted):
                raise _unclear_name(line, head, AS_SUCCESSORS * is_number(name))  # As in a -> b 3.


def check_even_rows(records: Sequence[Record]) -> None:
    """Without a header, a longer row may be an adjacency list, or hold a name that was split."""
    widest = max(records, key=lambda record: len(record.cells))
    if any(len(cells) != len(widest.cells) for _, cells in records):
        readings = "; ".join([_QUOTE, *other_readings(records)])
        raise InputError(
            f"line {widest.line} has {len(widest.cells)} filled cells, more than others; {readings}"
        )


def check_comments(comments: Sequence[Row], delimiter: str, graph: Graph, place: str) -> None:
    """An edge from a vertex such as #1 must not vanish as a comment."""
    suspicious = []
    for line, text in comments:
        cells = cells_of(text, delimiter) or []
        if len(cells) < 2 or not re.match(r"[#%]\S", text.lstrip()):
            continue
        tail, head = cells[:2]
        if (
            tail in graph.index
            or re.fullmatch(rf"{text.lstrip()[0]}\w+", head)
            or _SPREADSHEET_ERROR.fullmatch(tail)
        ):
            raise InputError(
                f"line {line} may be a comment or an edge; put {excerpt(tail)} in quotes, "
                f"or a space after its mark"
            )
        if delimiter != SPACE or len(cells) == 2 or head in graph.index or is_number(cells[2]):
            suspicious.append(
                f"line {line} is taken for a comment; put {excerpt(tail)} in quotes if it is a vertex"
            )
    if suspicious:
        note(place, suspicious[0])


def check_lookalikes(graph: Graph, place: str) -> None:
    """Names stay as typed, so say if two differ only invisibly, or as 1 and 1.0 do."""
    seen: dict[str, str] = {}
    for name in map(str, graph.vertices):
        look = name if name.isascii() else _INVISIBLE.sub("", unicodedata.normalize("NFKC", name))
        if _OTHER_SPELLING.fullmatch(look):
            look = repr(float(look))
        other = seen.setdefault(look.removesuffix(".0"), name)
        if other != name:
            note(place, f"{other[:60]!a} and {name[:60]!a} are different vertices")
            return


def _unclear_name(line: int, name: str, advice: str = "") -> InputError:
    fault = f"line {line} does not look like a row of names; if {excerpt(name)} is one name, put it in quotes"
    if re.search(r"<-|->|^\[\d+\]|:$", name):  # Quotes would make a vertex of what is surely syntax.
        fault = f'line {line}: {excerpt(name)} does not look like a name; write one edge a row, as "a -> b"'
    return InputError("; ".join(filter(None, (fault, advice))))
