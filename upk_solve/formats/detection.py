"""The table of formats, which of them an input has, and which files of a folder may be graphs."""

from collections.abc import Callable, Mapping
from pathlib import PurePath
from types import MappingProxyType
from typing import NamedTuple

from upk_solve.formats import signatures
from upk_solve.formats.text.source import Source
from upk_solve.values.errors import InputError


class Format(NamedTuple):
    """`recognises` gets the beginning of the text. For a stream it first gets one line, so as not to wait."""

    reader: str  # MODULE or MODULE:FUNCTION in `readers`, imported on first use. The default is `entries`.
    suffixes: str
    description: str
    recognises: Callable[[str], object] | None = None
    is_stream: bool = False


FALLBACK = "table"

# Recognition goes down the table.
READERS = {
    "json": Format(
        "json_input",
        ".json .jsonl .ndjson .cyjs",
        "JSON: graphs, results, adjacency lists, and that of NetworkX, Cytoscape, ELK, vis.js and d3",
        signatures.json,
        is_stream=True,
    ),
    "digraph6": Format(
        "nauty:digraph6",
        ".d6 .digraph6",
        "nauty's digraph6, one graph a line",
        signatures.digraph6,
        is_stream=True,
    ),
    "directg": Format(
        "nauty:directg", "", "the text of nauty's directg -T, one graph a line", signatures.directg
    ),
    "mathematica": Format("mathematica", ".wl", "Mathematica's rules, or its Graph", signatures.mathematica),
    "dot": Format("dot", ".dot .gv", "DOT, read by Graphviz's own parser", signatures.dot),
    "gml": Format("gml", ".gml", "GML, as yEd, NetworkX and OGDF write it", signatures.gml),
    "gdf": Format("gdf", ".gdf", "GDF, as Gephi and GUESS write it", signatures.gdf),
    "pajek": Format("pajek", ".net .paj .pajek", "Pajek, also from igraph and NetworkX", signatures.pajek),
    "mermaid": Format(
        "mermaid", ".mmd .mermaid", "Mermaid flowcharts, also in Markdown and HTML", signatures.mermaid
    ),
    "gexf": Format("gexf", ".gexf", "GEXF, as Gephi and NetworkX write it", signatures.gexf),
    "graphml": Format("graphml", ".graphml", "GraphML, as yEd, NetworkX and OGDF write it", signatures.xml),
    "dagitty": Format("listings:dagitty", "", "causal diagrams from DAGitty", signatures.dagitty),
    "igraph": Format("listings:igraph", "", "a graph as R's igraph prints it", signatures.igraph),
    "obo": Format("listings:obo", "", "the is_a relation of an OBO ontology", signatures.obo),
    "bif": Format("listings:bif", "", "the structure of a Bayesian network", signatures.bif),
    "tree": Format(
        "dependencies:tree", "", "dependency trees of cargo, npm, pip, Gradle, Maven", signatures.tree
    ),
    "make": Format("dependencies:make", "", "Make's rules, as gcc -MM writes them", signatures.make),
    "matrix": Format("matrix", "", "adjacency matrix, with or without names", signatures.bracketed_matrix),
    "adjlist": Format("adjacency_list", ".adjlist", "a vertex and its successors on each row"),
    "edgelist": Format("edge_list", ".edges .edgelist .el .ncol", "one edge a row"),
    FALLBACK: Format("table", ".csv .tsv", "edgelist, adjlist, matrix, or items with their predecessors"),
}
FORMATS: Mapping[str, str] = MappingProxyType(
    {name: form.description + f" ({form.suffixes})" * bool(form.suffixes) for name, form in READERS.items()}
)
BY_SUFFIX = {suffix: name for name, form in READERS.items() for suffix in form.suffixes.split()}

_OTHER_SUFFIXES = (
    ".md .rst .html .tex .tikz .bib .pdf .ps .eps .svg .png .jpg .jpeg .gif .ipe .py .pyc .ipynb .sh .toml "
    ".yaml .yml .log .bak .cnf .drat .smt2"
)
_OTHER_STEMS = ("readme", "license", "licence", "copying", "makefile", "changelog", "citation", "__macosx")
_OTHER_NAMES = ("thumbs.db", "desktop.ini", "__pycache__")


def stem_and_suffix(path: PurePath) -> tuple[str, str]:
    """Both as they are without `.gz`; the suffix in lower case."""
    if path.suffix.lower() == ".gz":
        path = PurePath(path.stem)
    if path.suffix[1:].isdigit():  # As in g.10.0, which has no suffix.
        return path.name, ""
    return path.stem, path.suffix.lower()


def format_of(source: Source, suffix: str) -> str:
    """That of the suffix, unless the content is plainly another; else a table, if it may be one."""
    named = BY_SUFFIX.get(suffix, FALLBACK)
    if named != FALLBACK and READERS[named].recognises is None:
        return named
    streams = [name for name, form in READERS.items() if form.is_stream]
    for names, beginning in ((streams, source.start), ([named, *READERS], source.head)):
        for name in names:
            if (recognises := READERS[name].recognises) and recognises(beginning()):
                return name
    is_open = named == FALLBACK or source.start().startswith("```")
    if is_open and (kind := signatures.foreign_kind(source.head(), suffix)):
        raise InputError(f"this seems to be {kind}")
    return named


def is_clutter(path: PurePath) -> bool:
    """Is this file or folder, met inside a folder, surely not a graph?"""
    stem, suffix = stem_and_suffix(path)
    if path.name.startswith((".", "~$")) or path.name.endswith("~") or path.name.lower() in _OTHER_NAMES:
        return True
    return suffix not in BY_SUFFIX and (suffix in _OTHER_SUFFIXES.split() or stem.lower() in _OTHER_STEMS)
