"""How much input is read before it is refused."""

from upk_solve.values.errors import InputError

MAX_BYTES = 100_000_000  # Of a document, or of one line of a stream; after decompression.
MAX_ITEMS = 3_000_000  # Vertices, and edges, of one graph.
MAX_PARTS = 10_000_000  # Tags or brackets: counted before parsing, as each takes memory.
MAX_ROW = 1_000_000  # Characters in a row of a table.
MAX_CELLS = MAX_BYTES // 2  # Of a matrix, whose empty cells may take no room in the file.
MAX_MEMBERS = 200_000  # Of an archive.
MAX_NESTING = 100
DOT_BYTES = 1_000_000_000  # Memory and time for Graphviz's parser.
DOT_SECONDS = 60

TOO_DEEP = f"the nesting is deeper than the limit of {MAX_NESTING} levels"


def check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise InputError(f"the input is larger than the limit of {MAX_BYTES // 10**6} MB")


def check_count(count: int, what: str) -> None:
    if count > MAX_ITEMS:
        raise InputError(f"the graph has more {what} than the limit of {MAX_ITEMS:,}")


def check_members(count: int) -> None:
    if count > MAX_MEMBERS:
        raise InputError(f"the archive has more files than the limit of {MAX_MEMBERS:,}")


def check_row(length: int, line: int) -> None:
    if length > MAX_ROW:
        raise InputError(f"line {line} is longer than the limit of {MAX_ROW:,} characters")


def check_cells(count: int) -> None:
    if count > MAX_CELLS:
        raise InputError(f"the matrix has more entries than the limit of {MAX_CELLS:,}")


def check_parts(text: str, marks: str, what: str) -> None:
    if len(text) > MAX_PARTS and sum(map(text.count, marks)) > MAX_PARTS:
        raise InputError(f"the input has more {what} than the limit of {MAX_PARTS:,}")


def check_nesting(depth: int, line: int | None = None) -> None:
    if depth > MAX_NESTING:
        raise InputError(TOO_DEEP if line is None else f"line {line}: {TOO_DEEP}")
