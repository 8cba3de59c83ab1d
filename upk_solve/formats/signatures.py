"""How each format begins, and how files begin that are not read but could pass for a table."""

import re
from collections.abc import Callable
from functools import partial

_LOOKED_AT = 4000
_GAP = r"(?:\s++|#[^\n]*+|//[^\n]*+|/\*.*?\*/)*+"
_STRING = r'"(?:[^"\\]|\\.)*+"'
_PERCENT_GAP = r"(?:\s++|[%#][^\n]*+)*+"
_WOLFRAM_GAP = r"(?:\s++|\(\*.*?\*\))*+"
_WOLFRAM_NAME = rf"(?:{_STRING}|[\w$]++(?:\[[^\[\]]*+\])?|\{{[^{{}}]*+\}})"
_WOLFRAM_ARROW = r"\s*+(?:<?->|[→\uf3d4\uf3d5\uf522]|\\\[(?:Rule|\w+Edge)\])"
_RULE = _WOLFRAM_NAME + _WOLFRAM_ARROW

MERMAID_PREAMBLE = r"(?s:\s*+(?:---[ \t]*+\n.*?\n\s*?---)?(?:\s++|%%\{.*?\}%%|%%[^\n]*+)*+)"
MERMAID_HEADER = r"(?:flowchart(?:-elk)?|graph)(?:[ \t]++(?i:(TB|TD|BT|LR|RL|BR|[<>^v])))?"
MERMAID_FENCE = r"(?im:^[ \t>*+\d.-]*+(?:`{3,}+|~{3,}+)[ \t{]*+mermaid\b)"
MERMAID_IN_HTML = r"""(?is:<(pre|div)\b[^<>]*?\bclass=["']?[\w -]*?\bmermaid\b[^<>]*+>)"""
TREE_BRANCH = r"(?:\[INFO\] )?[\s│|]*?(?:[├└╰][─┬]++|[|`+\\]-++) (?=[^\s+|-])"
OTHER_MERMAID = (
    r"(?:sequenceDiagram|classDiagram|stateDiagram|erDiagram|requirementDiagram|gitGraph|C4[A-Z]\w+|\w+-beta"
    r"|(?:gantt|journey|mindmap|timeline|kanban|pie|sankey|block|quadrantChart)(?=[ \t]*+\n))"
)


def _opening(pattern: str) -> Callable[[str], object]:
    return partial(re.match, pattern, flags=re.DOTALL)


json = _opening(rf"\{{\s*+(?!{_RULE})[\"}}/]|\[\s*+(?:\[(?!\s*+[\d.]++[ ]++\d)|[{{\]]|$)")
digraph6 = _opening(r">>(digraph6|graph6|sparse6)<<|[&:][?-~]+([\r\n]|$)")
gexf = _opening(r"(?:<[?!](?:--.*?--|[^>]*+)>\s*+)*+<(?:\w+:)?gexf\b")
xml = _opening(r"<(?!(?i:!doctype +html))([?!]|(\w+:)?graphml\b|svg\b)")
dot = _opening(rf"(?i){_GAP}(?:strict\s+)?(?:di)?graph\b{_GAP}(?:{_STRING}|[\w.-]*+){_GAP}\{{")
gml = _opening(rf'(?i){_GAP}(?:(?!graph\b)\w++\s++(?:"[^"]*+"|[-+\d.]++){_GAP}){{0,9}}graph{_GAP}\[')
gdf = _opening(rf"(?i){_PERCENT_GAP}\"?(?:node|edge)def>")
pajek = _opening(rf"(?i){_PERCENT_GAP}\*(?:vertices|network)\b")
dagitty = _opening(r"(?:dag|pdag|mag|pag)\s*+\{")
igraph = _opening(r"IGRAPH |\+ \d++/\d++ edges?\b|\[1\] ++\S+? *+-[->]")
obo = _opening(r"format-version: |\[Term\]\s")
bif = _opening(rf"{_GAP}network\s[^{{\n]*+\s*+\{{")
tree = _opening(rf"(?:[^\n]*+\n){{1,12}}?{TREE_BRANCH}")
bracketed_matrix = _opening(r"(?:\[\[\s*+[\d.]++ ++\d|\{\s*+\{\s*+\d[^>]*+$)")
mathematica = _opening(
    rf"{_WOLFRAM_GAP}(?:\w++\s*+=\s*+)?(?:\{{?\s*+\w*Graph\w*\[\s*+\{{"
    rf"|\{{{_WOLFRAM_GAP}\{{?(?:\w++\[)?(?:{_RULE}|(?:Rule|\w+Edge)\[)"
    rf"|{_RULE} *+{_WOLFRAM_NAME} *+[,;] *+{_RULE})"
)


def mermaid(text: str) -> object:
    # "graph v" could be an edge.
    header = re.match(rf"{MERMAID_PREAMBLE}{MERMAID_HEADER}(?=[ \t]*+(?:[;\n]|%%|$)|(?(1) .*--|(?!)))", text)
    plain = header and (len(header[1] or "") == 2 or re.search(r"--|==|-\.|~~~", text))
    return plain or re.search(MERMAID_FENCE, text) or (text[:1] == "<" and re.search(MERMAID_IN_HTML, text))


def make(text: str) -> object:
    """Without one of these signs it is an adjacency list, which has the same edges."""
    rule = re.match(r"(?:\s++|#.*+|[\w.]++ *+[:?+]?=.*+)*+[^\n:,\"\t]++::?(?=\s|$)", text)
    signs = r" \\$|^\.PHONY:|^\S+\.(?:o|obj|lo|d)::?(?:\s[^,\n]*+)?$|: +\S.*\n\t\S++ +\S"
    return rule and re.search(signs, text[:_LOOKED_AT], re.MULTILINE)


def directg_numbers(line: str) -> tuple[int, list[int]] | None:
    """The number of vertices and the ends of the edges, if this line can be from `directg -T` or `-G`."""
    if not re.fullmatch(r"[0-9]{1,12}(?:[\s,;]++[0-9]{1,12})++[\s,;]*+", line):
        return None
    order, size, *rest = map(int, re.findall("[0-9]+", line))
    ends = rest[len(rest) % 2 :]  # -G puts the size of the group first.
    return (order, ends) if len(ends) == 2 * size and max(ends, default=0) < order else None


def directg(text: str) -> bool:
    """Most lines must fit, as one alone may well be an edge or a row of an adjacency list."""
    lines = [line.strip() for line in text.split("\n", 200)[:200]]
    graphs = [directg_numbers(line) for line in lines if line and not line.startswith(("#", ">"))]
    fitting = [graph for graph in graphs if graph]
    with_edges = [ends for _, ends in fitting if ends]
    if not with_edges or 3 * len(fitting) < 2 * len(graphs):
        return False
    same_order = len({order for order, _ in fitting}) == 1
    return same_order or (len(fitting) == len(graphs) and max(map(len, with_edges)) > 2)


def _unread(what: str) -> str:
    return f"{what}, which is not read; save the graph in a format that --help lists under --format"


_FOREIGN = (  # What it is, its suffixes, and a pattern that is searched for.
    (_unread("a Matrix Market file"), ".mtx", r"(?i)\A%%matrixmarket"),
    (_unread("DIMACS"), ".col .dimacs", r"\A(?:c\b.*\n\s*+)*+p +[a-z]+ +\d+ +\d+"),
    (_unread("Trivial Graph Format"), ".tgf", r"\A(?:\d++(?: .*)?\n)++#[ \t]*\n\d++ \d"),
    (_unread("LGL"), ".lgl", r"\A# \S++\n\S++(?: [\d.]++)?\n(?:\S++(?: [\d.]++)?\n)*+(?:# \S++\n\S++\n)"),
    (_unread("Cytoscape's SIF"), ".sif", None),
    (_unread("a graph of LEDA"), "", r"(?m)^LEDA\.GRAPH"),
    (_unread("a graph of Tulip"), "", r"\A\(tlp\b"),
    (_unread("UCINET's DL"), "", r"(?i)\Adl\b[\s,]++n\s*+="),
    (_unread("a web page without a Mermaid flowchart"), "", r"(?i)\A<(?:!doctype +)?html\b"),
    (_unread("PlantUML"), "", r"(?m)^@start[a-z]+"),
    (_unread("LaTeX"), "", r"(?m)^[ \t]*+\\(?:documentclass|begin|tikz|node|draw|graph)\b"),
    (_unread("RDF"), "", r"\A(?:@prefix |<\w+://\S++ ++<)"),
    (_unread("a script"), "", r"\A#!/|\A(?:import \w.*|from \S++ import .*)\n(?s:.*)[(=]"),
    (_unread("a Mermaid diagram other than a flowchart"), "", rf"\A{MERMAID_PREAMBLE}{OTHER_MERMAID}"),
    ("Markdown; only Mermaid is read from a fence, so save the fenced text alone", "", r"(?m)^```"),
    (_unread("YAML"), "", r"(?m)^[\w\"' ]++:[ \t]*+\n[ \t]*+- "),
    (_unread("a list of facts, as in Prolog"), "", r"(?m)^\w++\([^()\n]*+\)\.$"),
    ("the text of nauty's listg or showg; give the digraph6 itself", "", r"\AGraph \d+, order \d+\."),
    ("graph6, which is undirected; nauty's directg -a gives its acyclic orientations", ".g6 .s6", None),
    ("a matrix as R prints it; save it with write.table", "", r"\A\[,1\]"),
    (
        "a value as Python or JavaScript prints it; save it as JSON",
        "",
        r"\A(?:(?:\w++ )?\w++ *+= *+[\[{]|\w*+\(?[\[{]\s*+(?:\(|(?:'[^']*+'|\w++)\s*+:))",
    ),
    (
        "a Mermaid flowchart below other text; remove that, or put the flowchart in a ```mermaid fence",
        "",
        r"(?m)^[ \t]*+(?:flowchart|graph) (?:TB|TD|BT|LR|RL);?[ \t]*+$",
    ),
    (
        "a Mermaid flowchart without its first line; --format mermaid reads it as one",
        "",
        r"(?m)-->\||-\.->|\w *+==>|--> *+\w++(?: & |[\[({])|^[ \t]*+\w++(?: & \w++ *+|[\[({].*[\])}] *+)-->",
    ),
)


def foreign_kind(text: str, suffix: str) -> str | None:
    """What a file of no known format seems to be, and what to do about it. None if it may be a table."""
    text = text[:_LOOKED_AT]
    for kind, suffixes, pattern in _FOREIGN:
        if suffix in suffixes.split() or (pattern and re.search(pattern, text)):
            return kind
    return None
