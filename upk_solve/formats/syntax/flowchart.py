"""The syntax of Mermaid's flowcharts. Mermaid's own parser is JavaScript, and needs a browser's document."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from upk_solve.formats.styles import words
from upk_solve.formats.text import limits
from upk_solve.values.errors import InputError
from upk_solve.values.looks import Shape
from upk_solve.values.notes import excerpt

_TEXT = r'((?:"[^"]*+"|[^\[\](){}|"])*+)'
_BRACKETS = (  # The longer ones first.
    (rf"\(\(\({_TEXT}\)\)\)", Shape.DOUBLE_CIRCLE),
    (rf"\(\({_TEXT}\)\)", Shape.CIRCLE),
    (rf"\(\[{_TEXT}\]\)", Shape.STADIUM),
    (rf"\(-{_TEXT}(?<=-)\)", Shape.ELLIPSE),
    (rf"\({_TEXT}\)", Shape.ROUNDED),
    (rf"\[\[{_TEXT}\]\]", Shape.BOX),
    (rf"\[\({_TEXT}\)\]", Shape.CYLINDER),
    (rf"\[/{_TEXT}(?<=/)\]", Shape.PARALLELOGRAM),
    (rf"\[\\{_TEXT}(?<=\\)\]", Shape.PARALLELOGRAM),
    (rf"\[[/\\]{_TEXT}(?<=[/\\])\]", Shape.TRAPEZIUM),
    (rf"\[{_TEXT}\]", Shape.BOX),
    (rf"\{{\{{{_TEXT}\}}\}}", Shape.HEXAGON),
    (rf"\{{{_TEXT}\}}", Shape.DIAMOND),
    (rf">{_TEXT}\]", Shape.BOX),
)
_CLOSED_WITHIN_TEXT = (Shape.ELLIPSE, Shape.PARALLELOGRAM, Shape.TRAPEZIUM)
_BRACKETED = re.compile(r"[ \t]*+(?:" + "|".join(pattern for pattern, _ in _BRACKETS) + ")")

_NAME = r"(?:[\w!#$&'*+.`?\\/,]|%(?!%)|:(?!::)|-(?![->.])|[^\x00-\x7f\s→←–—])++"
# An x or o belongs to the name before it, but after a number or an accented letter it starts a link.
_ID = re.compile(rf"(?:(?:\w++:)?[0-9]++|\w*?[^\x00-\x7f\W])(?=([xo])(?:--++|==++|-\.++-)\1)|{_NAME}")
_DATA = re.compile(r'@\{((?:"[^"]*+"|[^}"])*+)\}')
_DATUM = re.compile(r"""(?<!\w)(\w++)\s*+:\s*+("[^"]*+"|'[^']*+'|[^,\n]*+)""")
_CLASS = re.compile(rf":::({_NAME})")
_AND = re.compile(r"[ \t]++&[ \t]*+|&[ \t]*+")
_SPACE = r"(?:\s++|%%[^\n]*+)*+"
_INLINE = r'(?:"[^"]*+"|(?!{})[^"\n])*+'
_LINK = re.compile(
    rf"{_SPACE}(?:(?P<id>[\w.]++)@)?(?P<start>[xo<]?)(?:"
    r"(?P<plain>-{2,}[-xo>]|={2,}[=xo>]|-?\.++-[xo>]?|~{3,}+)"
    rf"|--(?P<text>{_INLINE.format('--')})(?P<end>-{{2,}}[-xo>])"
    rf"|==(?P<thick_text>{_INLINE.format('==')})(?P<thick_end>={{2,}}[=xo>])"
    rf"|-\.(?P<dotted_text>{_INLINE.format(r'-?[.]++-')})(?P<dotted_end>-?\.++-[xo>]?)"
    rf')(?:\s*+\|(?P<piped>(?:"[^"]*+"|[^|"\n])*+)\|)?{_SPACE}'
)
_REST = r'(?:"[^"]*+"|[^;\n"])*+'
_GAP = re.compile(r"(?:[\s;]++|%%\{(?s:.*?)\}%%|%%[^\n]*+)*+")
_END = re.compile(r"[ \t]*+(?=[;\n]|%%|\Z)")
_NO_GRAPH = re.compile(
    rf"accDescr\s*+\{{[^}}]*+\}}|acc(?:Title|Descr)\s*+:.*|direction[ \t]++(?:TB|TD|BT|LR|RL)\b"
    rf"|click[ \t]++(?=\w){_REST}"
)
_STYLING = re.compile(
    rf"(style|classDef|class|linkStyle)[ \t]++((?:{_NAME}(?:(?<=,) ++)?)++)[ \t]++({_REST})"
)
_SUBGRAPH = re.compile(rf'subgraph(?![\w-])((?:"[^"]*+"|[^\[;\n"])*+)(?:\[{_TEXT}\])?')
_SUBGRAPH_END = re.compile(r"end(?=[\s;]|%%|\Z)(?![ \t]*+[-=&])")


@dataclass(slots=True)
class Node:
    label: str | None = None
    shape: Shape | None = None
    classes: list[str] = field(default_factory=list)
    css: str = ""


class Link(NamedTuple):
    tail: str
    head: str
    line: int
    stroke: str  # One of - = . ~
    is_directed: bool
    label: str


@dataclass
class Flowchart:
    """Labels and CSS are as written. `subgraphs` has their titles; `link_css` goes by number or "default"."""

    nodes: dict[str, Node] = field(default_factory=dict)
    links: list[Link] = field(default_factory=list)
    subgraphs: dict[str, str | None] = field(default_factory=dict)
    classes: dict[str, str] = field(default_factory=dict)
    link_css: dict[str, str] = field(default_factory=dict)


def parse_flowchart(text: str, start: int, first_line: int) -> Flowchart:
    """The statements from `start` on."""
    return _Parser(text, start, first_line).parse()


class _Parser:
    def __init__(self, text: str, start: int, first_line: int) -> None:
        self._text, self._position = text, start
        self._line = first_line + text.count("\n", 0, start)
        self._chart = Flowchart()
        self._link_ids: set[str] = set()
        self._open_subgraphs: list[int] = []

    def parse(self) -> Flowchart:
        while self._take(_GAP) and self._position < len(self._text):
            if styling := self._take(_STYLING):
                self._style(styling[1], styling[2].replace(" ", "").split(","), styling[3])
            elif subgraph := self._take(_SUBGRAPH):
                self._chart.subgraphs[subgraph[1].strip('" \t')] = subgraph[2]
                self._open_subgraphs.append(self._line)
                limits.check_nesting(len(self._open_subgraphs), self._line)
            elif self._take(_SUBGRAPH_END):
                if not self._open_subgraphs:
                    raise InputError(f'line {self._line}: this "end" closes no subgraph')
                self._open_subgraphs.pop()
            elif not self._take(_NO_GRAPH):
                self._chain()
        if self._open_subgraphs:
            raise InputError(f'line {self._open_subgraphs[-1]}: this subgraph has no "end"')
        return self._chart

    def _chain(self) -> None:
        """As in `a & b --> c --> d`."""
        links = self._chart.links
        tails = self._group()
        while link := self._take(_LINK):
            line, heads = self._line, self._group()
            limits.check_count(len(links) + len(tails) * len(heads), "edges")
            self._link_ids.update(filter(None, [link["id"]]))
            arrow = link["plain"] or link["end"] or link["thick_end"] or link["dotted_end"]
            label = link["piped"] or link["text"] or link["thick_text"] or link["dotted_text"] or ""
            stroke = "." if "." in arrow else arrow[0]
            is_directed = arrow[-1] in ">xo" and arrow[-1] != link["start"].replace("<", ">")
            links += (Link(tail, head, line, stroke, is_directed, label) for tail in tails for head in heads)
            tails = heads
        if not self._take(_END):
            raise self._unexpected()

    def _group(self) -> list[str]:
        keys = [self._vertex()]
        while self._take(_AND):
            keys.append(self._vertex())
        return keys

    def _vertex(self) -> str:
        name = self._take(_ID)
        if name is None:
            raise self._unexpected()
        node = self._node(name[0])
        if bracketed := self._take(_BRACKETED):
            which = bracketed.lastindex or 1
            node.shape = _BRACKETS[which - 1][1]
            node.label = bracketed[which][: -1 if node.shape in _CLOSED_WITHIN_TEXT else None]
        if named := self._take(_CLASS):
            node.classes += named[1].split(",")
        if data := self._take(_DATA):
            values = {key: value.strip().strip("'") for key, value in _DATUM.findall(data[1])}
            node.label = values.get("label", node.label)
            node.shape = words.shape(values.get("shape", "").strip('"')) or node.shape
        return name[0]

    def _node(self, key: str) -> Node:
        """The id of a link takes settings as a node does, but is none."""
        if key in self._link_ids:
            return Node()
        limits.check_count(len(self._chart.nodes), "vertices")
        return self._chart.nodes.setdefault(key, Node())

    def _style(self, keyword: str, names: list[str], value: str) -> None:
        chart = self._chart
        for name in names:
            if keyword == "style":
                self._node(name).css += f",{value}"
            elif keyword == "class" and name in chart.nodes:
                chart.nodes[name].classes += value.strip().split(",")
            elif keyword == "classDef":
                chart.classes[name] = f"{chart.classes.get(name, '')},{value}"
            elif keyword == "linkStyle":
                chart.link_css[name] = value

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self._text, self._position):
            self._line += self._text.count("\n", self._position, match.end())
            self._position = match.end()
        return match

    def _unexpected(self) -> InputError:
        rest = self._text[self._position : self._position + 100].partition("\n")[0].strip()
        cause = f" near {excerpt(rest)}" if rest else ": it ends too early"
        return InputError(f"line {self._line}: not a valid Mermaid flowchart{cause}")
