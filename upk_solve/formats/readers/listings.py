"""Formats that hold little more than names and edges."""

import re
from collections.abc import Callable, Iterator
from functools import wraps
from itertools import product

from upk_solve.formats.graphs.draft import Draft
from upk_solve.formats.read_options import ReadOptions
from upk_solve.formats.tables.rows import lines_of
from upk_solve.formats.text import limits
from upk_solve.formats.text.messages import line_at, undirected
from upk_solve.formats.text.source import Entry, Source
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph
from upk_solve.values.notes import excerpt, note

Rows = Iterator[tuple[str, ...]]
"""Each is a vertex, and any number of its successors."""

_DAGITTY_TOKEN = re.compile(
    r"""(?:\[(?:"[^"]*+"|[^]"])*+\]|\w++\s*+=\s*+(?:"[^"]*+"|[\w.]++)|[\s;,]++)"""
    r"""|([<@]?--?[>@]?)|([{}])|"((?:[^"\\]|\\.)*+)"|([\w.]++)|(.)"""
)
_IGRAPH_EDGE = r" *+((?:(?!-[->])\S)++) *+(-[->]) *+(\S++)"


def listing(
    rows_in: Callable[[str, str, ReadOptions], Rows],
) -> Callable[[Source, ReadOptions], Iterator[Entry]]:
    """Makes a reader of a function of the text, its place and the options. A repeated edge counts once."""

    @wraps(rows_in)
    def entries(source: Source, options: ReadOptions) -> Iterator[Entry]:
        text = source.text()

        def build(name: str) -> Graph:
            draft, seen = Draft(declares_vertices=False), set[tuple[str, str]]()
            for tail, *heads in rows_in(text, source.label, options):
                new = [head for head in dict.fromkeys(heads) if (tail, head) not in seen]
                seen.update((tail, head) for head in new)
                draft.add_row(None, tail, *new)
            if not draft.vertices:
                raise InputError("there is no graph in it")
            return draft.graph(name, options)

        yield Entry(build)

    return entries


@listing
def dagitty(text: str, place: str, options: ReadOptions) -> Rows:
    """Chains such as `a -> {b c} <- d`."""
    outer: list[tuple[list[str], list[str], str]] = []
    members, last, arrow = list[str](), list[str](), ""
    for token in _DAGITTY_TOKEN.finditer(text, max(0, text.find("{"))):
        link, brace, quoted, bare, stray = token.groups()
        if stray or (link and (arrow or not last)) or (brace == "}" and (arrow or not outer)):
            raise InputError(f"line {line_at(text, token.start())}: {excerpt(token[0])} is out of place")
        if link:
            if (arrow := link) not in ("->", "<-") and not options.directed:
                raise undirected(f"line {line_at(text, token.start())} has {link}")
        elif brace == "{":
            outer.append((members, last, arrow))
            limits.check_nesting(len(outer), 1)
            members, last, arrow = [], [], ""
        elif brace or quoted or bare:
            group = members if brace else [bare or quoted.replace('\\"', '"')]
            members, last, arrow = outer.pop() if brace else (members, last, arrow)
            yield from zip(group)
            yield from product(group, last) if arrow == "<-" else product(last, group) if arrow else ()
            members += group
            last, arrow = group, ""
    if outer or arrow:
        raise InputError("it ends too early")


@listing
def igraph(text: str, place: str, options: ReadOptions) -> Rows:
    saving = 'save the graph with write_graph(g, "g.graphml", "graphml")'
    counts, names, edges = re.match(r"\s*+IGRAPH .*?(\d++) (\d++) --", text), set(), []
    for line, row in lines_of(text):
        if listed := re.fullmatch(rf" *+\[\d++\]((?:{_IGRAPH_EDGE})++) *+", row):
            edges += re.findall(_IGRAPH_EDGE, listed[1])
        elif "omitted" in row or not row.lstrip().startswith(("IGRAPH", "+", "|")):
            raise InputError(
                f"line {line}: this is igraph's printout, but no plain list of all edges; {saving}"
            )
    for tail, arrow, head in edges:
        if arrow == "--" and not options.directed:
            raise undirected("its edges are written without arrowheads")
        names |= {tail, head}
        yield tail, head
    if len(set(edges)) < len(edges) or (
        counts and (len(names), len(edges)) != tuple(map(int, counts.groups()))
    ):
        note(place, f"isolated vertices and repeated edges are left out; to keep them, {saving}")


@listing
def obo(text: str, place: str, options: ReadOptions) -> Rows:
    """Edges rise from the more general term."""
    for stanza in re.split(r"(?m)^(?=\[)", text):
        if stanza.startswith("[Term]") and not re.search(r"(?m)^is_obsolete: *+true", stanza):
            for term in re.findall(r"(?m)^id: *+(\S++)", stanza):
                yield (term,)
                yield from ((parent, term) for parent in re.findall(r"(?m)^is_a: *+(\S++)", stanza))
    if others := len(re.findall(r"(?m)^relationship:", text)):
        note(place, f"only is_a gives edges; other relationships are left out, of which there are {others:,}")


@listing
def bif(text: str, place: str, options: ReadOptions) -> Rows:
    text = re.sub(r'("[^"]*+")|//.*|(?s:/\*.*?(?:\*/|\Z))', r"\1", text)
    for kind, header in re.findall(r"(?:\A|\})\s*+(variable|probability)\b([^{}]*+)(?=\{)", text):
        names = [name.strip('"') for name in re.findall(r'"[^"]*+"|[^\s(),|"]++', header)]
        yield from zip(names[:1])
        yield from ((parent, names[0]) for parent in names[1:] if kind == "probability")
