"""Floor 4: pictures of results. Each shows exactly the crossings of the verified drawing."""

from collections import Counter
from collections.abc import Callable, Hashable, Mapping
from importlib import import_module
from typing import TYPE_CHECKING, NamedTuple

from upk_solve.pictures.style import EdgeStyle
from upk_solve.values.errors import InputError
from upk_solve.values.graph import show
from upk_solve.values.looks import Direction
from upk_solve.values.result import Result
from upk_solve.values.spelling import did_you_mean

if TYPE_CHECKING:
    from matplotlib.axes import Axes

__all__ = ["PICTURE_FORMATS", "EdgeStyle", "notebook_svg", "positions", "render", "tidied"]

# Suffix: module in `writers`, its function, description.
_WRITERS = {
    ".svg": ("svg", "svg", "SVG, for browsers and Inkscape"),
    ".pdf": ("plotted", "pdf", "PDF, cropped, with the font embedded"),
    ".png": ("plotted", "png", "PNG at 200 dpi"),
    ".tikz": ("tikz", "picture", "a TikZ picture to \\input"),
    ".tex": ("tikz", "document", "the TikZ picture as a LaTeX document of its own"),
    ".ipe": ("ipe", "ipe", "an Ipe drawing"),
    ".graphml": ("graphml", "graphml", "GraphML with positions and bends, for yEd and NetworkX"),
    ".dot": ("dot", "dot", "DOT with positions and splines, for neato -n2"),
    ".gv": ("dot", "dot", "the same as .dot"),
}
_MOST_ELEMENTS_IN_A_NOTEBOOK = 5000
_AS_IN_THE_FILE = "file"

DIRECTIONS = (*map(str, Direction), _AS_IN_THE_FILE)
PICTURE_FORMATS: Mapping[str, str] = {suffix: writer[2] for suffix, writer in _WRITERS.items()}


def render(
    result: Result,
    suffix: str,
    *,
    styles: Mapping[int, EdgeStyle] | None = None,
    labels: bool = True,
    direction: str = "up",
) -> bytes:
    """The picture of a result's drawing, or else of its obstruction, in the format that `suffix` names.

    `styles` is keyed by index into `result.graph.edges`. Without `labels`, vertices are small discs.
    Edges point in the `direction` up, down, right or left, or with `file` as the graph's file says.
    """
    check_suffix(suffix)
    return Picture(result, styles=styles, labels=labels, direction=direction).rendered(suffix)


class Positions(NamedTuple):
    """In points; y grows upward."""

    pos: dict[Hashable, tuple[float, float]]
    """The centre of each vertex, as `networkx.draw` takes it."""
    paths: dict[tuple[Hashable, ...], list[tuple[float, float]]]
    """A polyline from centre to centre for each `(tail, head)`; with parallel edges, `(tail, head, key)`."""


def positions(result: Result, *, labels: bool = True, direction: str = "up") -> Positions:
    """Where the picture of a result has its vertices and edges. Only the paths keep its crossings."""
    from upk_solve.pictures.scene import compose
    from upk_solve.pictures.subject import subject_of

    subject = subject_of(result, {})
    scene = compose(subject, labels, direction=direction_for(result, direction))
    has_parallels = len(set(subject.problem.edges)) < len(scene.edges)
    earlier: Counter[Hashable] = Counter()
    paths: dict[tuple[Hashable, ...], list[tuple[float, float]]] = {}
    for edge in scene.edges:
        ends = subject.keys[edge.tail], subject.keys[edge.head]
        paths[(*ends, earlier[ends]) if has_parallels else ends] = scene.polyline(edge)
        earlier[ends] += 1
    return Positions({key: vertex.centre for key, vertex in zip(subject.keys, scene.vertices)}, paths)


def direction_for(result: Result, word: str) -> Direction:
    if word not in DIRECTIONS:
        hint = did_you_mean(str(word), DIRECTIONS)
        raise InputError(f"there is no direction {show(word)}{hint}; choose from {', '.join(DIRECTIONS)}")
    if word == _AS_IN_THE_FILE:
        return (result.graph.looks.direction if result.graph else None) or Direction.UP
    return Direction(word)


class Picture:
    """One layout, for any number of formats. `report` hears what is being done."""

    def __init__(
        self,
        result: Result,
        *,
        styles: Mapping[int, EdgeStyle] | None = None,
        labels: bool = True,
        direction: str = "up",
        report: Callable[[str], None] = lambda step: None,
    ) -> None:
        from upk_solve.pictures.scene import compose
        from upk_solve.pictures.subject import subject_of

        way = direction_for(result, direction)
        report("reading the drawing")
        self._scene = compose(subject_of(result, styles or {}), labels, report, way)

    def rendered(self, suffix: str) -> bytes:
        module, function, _ = _writer(suffix)
        picture: bytes = getattr(import_module(f"{__name__}.writers.{module}"), function)(self._scene)
        return picture

    def plot(self, ax: "Axes") -> None:
        from upk_solve.pictures.writers.plotted import plot

        plot(self._scene, ax)


def check_suffix(suffix: str) -> None:
    """Refuses a wrong one before the work."""
    _writer(suffix)


def _writer(suffix: str) -> tuple[str, str, str]:
    writer = _WRITERS.get("." + suffix.lower().removeprefix("."))
    if writer is None:
        raise InputError(f"{show(suffix)} is no picture format; choose from {' '.join(_WRITERS)}")
    return writer


def notebook_svg(result: Result) -> str | None:
    """The picture for Jupyter, or None if there is nothing to show or so much that the page would stall."""
    from upk_solve.pictures.subject import has_picture

    graph = result.graph
    if graph is None or not has_picture(result):
        return None
    if result.drawing and len(graph.vertices) + len(graph.edges) > _MOST_ELEMENTS_IN_A_NOTEBOOK:
        return None
    return render(result, ".svg").decode()


def tidied(result: Result, *, quick: bool = False) -> Result:
    """The same answer, with a verified drawing that has shorter edges or fewer crossings if one turns up.

    It searches for up to some seconds, and with `quick` leaves out the slowest method.
    Outer drawings and large ones stay as they are.
    """
    from upk_solve.pictures.tidying import with_tidier_drawing

    return with_tidier_drawing(result, quick=quick)
