"""nauty's two ways to write one digraph a line."""

import re
from collections.abc import Callable, Iterator
from functools import partial

from upk_solve.formats.graphs.digraphs import Digraph
from upk_solve.formats.read_options import ReadOptions
from upk_solve.formats.signatures import directg_numbers
from upk_solve.formats.text import limits
from upk_solve.formats.text.source import Entry, Source
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph
from upk_solve.values.notes import excerpt

_ZERO = ord("?")
_LINE = re.compile(r"&(?:~~([?-~]{6})|~([?-~]{3})|([?-}]))([?-~]*)")
_UNDIRECTED = re.compile(r">>(graph6|sparse6)<<.*|[:;]?[?-~]+")


def digraph6(source: Source, options: ReadOptions) -> Iterator[Entry]:
    return _entries(source, _from_digraph6, ("#",))


def directg(source: Source, options: ReadOptions) -> Iterator[Entry]:
    return _entries(source, _from_directg, ("#", ">A", ">Z"))  # nauty's own reports start so.


def _entries(
    source: Source, graph: Callable[[str, int, str], Graph], comments: tuple[str, ...]
) -> Iterator[Entry]:
    for number, line in source.lines():
        if isinstance(line, InputError):
            yield Entry.failed(line)
        elif (code := line.removeprefix(">>digraph6<<")) and not code.startswith(comments):
            yield Entry(partial(graph, code, number), number)


def _from_directg(text: str, line: int, name: str) -> Graph:
    limits.check_count(sum(map(text.count, " \t,;")) // 2 - 1, "edges")
    numbers = directg_numbers(text)
    if numbers is None:
        raise InputError(
            f"line {line}: {excerpt(text)} is not from directg -T, "
            "which gives n, m, and m pairs of vertices from 0 to n - 1"
        )
    order, ends = numbers
    limits.check_count(order, "vertices")
    return Digraph(zip(ends[::2], ends[1::2]), range(order), name=name)


def _from_digraph6(code: str, line: int, name: str) -> Graph:
    """`&`, the number of vertices, then the adjacency matrix by rows, six bits a character."""
    match = _LINE.fullmatch(code)
    if match is None:
        if _UNDIRECTED.fullmatch(code):
            raise InputError(
                f"line {line}: digraph6 starts with &; graph6 and sparse6 are undirected, "
                "and nauty's directg -a gives their acyclic orientations"
            )
        raise InputError(f"line {line}: {excerpt(code)} is not digraph6")
    size = 0
    for digit in match[1] or match[2] or match[3]:
        size = 64 * size + ord(digit) - _ZERO
    matrix, needed = match[4], (size * size + 5) // 6
    if len(matrix) != needed:
        raise InputError(
            f"line {line}: {size} vertices need {needed} characters of matrix, not {len(matrix)}"
        )
    edges = []
    for digit_match in re.finditer(r"[^?]", matrix):
        bits = ord(digit_match[0]) - _ZERO
        edges += [divmod(6 * digit_match.start() + i, size) for i in range(6) if bits >> (5 - i) & 1]
        limits.check_count(len(edges), "edges")
    if edges and edges[-1][0] >= size:
        raise InputError(f"line {line}: the bits after the matrix must be 0")
    return Digraph(edges, range(size), name=name)
