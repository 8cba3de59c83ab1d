"""PDF, PNG and a user's axes through Matplotlib. In the PDF, labels are text in an embedded font."""

import io
import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any, cast

import matplotlib as mpl
from matplotlib import font_manager
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.collections import PathCollection
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.text import Text

from upk_solve.pictures import style
from upk_solve.pictures.appearance import Paint
from upk_solve.pictures.curves import PathPart
from upk_solve.pictures.lettering import note_letters
from upk_solve.pictures.scene import Edge, Scene

_POINTS_PER_INCH = 72
_DPI = 200
_MOST_PIXELS = 40_000_000
_LONGEST_SIDE_IN_PIXELS = 30_000
_LONGEST_PDF_PAGE = 14_400
_FEW_PIXELS, _COARSE_SCALE = 6, 0.8  # Such small letters are rounded up to whole pixels.
_FONT = "DejaVu Sans"


def pdf(scene: Scene) -> bytes:
    scale = min(1.0, _LONGEST_PDF_PAGE / max(scene.width, scene.height))
    metadata = {"Title": scene.title, "Creator": "upk-solve", "CreationDate": None}
    return _saved(scene, scale, format="pdf", metadata=metadata)


def png(scene: Scene) -> bytes:
    pixels_per_point = min(
        _DPI / _POINTS_PER_INCH,
        _LONGEST_SIDE_IN_PIXELS / max(scene.width, scene.height),
        math.sqrt(_MOST_PIXELS / (scene.width * scene.height)),
    )
    scale = pixels_per_point * _POINTS_PER_INCH / _DPI
    metadata = {"Title": scene.title, "Software": "upk-solve"}
    is_huge = pixels_per_point**2 * scene.width * scene.height > _MOST_PIXELS / 4
    packing = {"compress_level": 3} if is_huge else None  # Twice as fast, and no larger.
    return _saved(scene, scale, format="png", dpi=_DPI, metadata=metadata, pil_kwargs=packing)


def _saved(scene: Scene, scale: float, **how: Any) -> bytes:
    with mpl.rc_context():
        mpl.rcdefaults()  # A user's settings, such as text.usetex, must not reach the labels.
        mpl.rcParams["pdf.fonttype"] = 42
        stream = io.BytesIO()
        _figure(scene, scale).savefig(stream, **how)
    return stream.getvalue()


def _figure(scene: Scene, scale: float) -> Figure:
    inches = [max(length * scale / _POINTS_PER_INCH, 2 / _DPI) for length in (scene.width, scene.height)]
    figure = Figure(figsize=(inches[0], inches[1]))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, scene.width), ylim=(0, scene.height))
    axes.set_axis_off()
    _Sizes(scene, axes, with_text=style.FONT_SIZE * scale >= 1).set_scale(scale)
    return figure


def plot(scene: Scene, axes: Axes) -> None:
    """A unit of the axes is a point of the picture."""
    axes.set(xlim=(0, scene.width), ylim=(0, scene.height), aspect="equal")
    axes.set_axis_off()
    sizes = _Sizes(scene, axes, with_text=True)
    axes.add_artist(sizes)
    for text in sizes.texts:
        text.set(clip_on=True, in_layout=False)


class _Sizes(Artist):
    """Puts the scene into the axes. As their first artist, it fits lines and letters to any later zoom."""

    zorder = -math.inf

    def __init__(self, scene: Scene, axes: Axes, *, with_text: bool) -> None:
        super().__init__()
        self.set_in_layout(False)
        self._home = axes
        self._widths: list[tuple[PathCollection, float]] = []
        self.texts: list[Text] = []
        self._add_figures(scene)
        if with_text:
            self._add_texts(scene)

    def draw(self, renderer: RendererBase) -> None:
        (left, _), (right, _) = self._home.transData.transform([(0, 0), (1, 0)])
        pixels = abs(right - left)
        is_coarse = isinstance(renderer, RendererAgg) and style.FONT_SIZE * pixels < _FEW_PIXELS
        self.set_scale(
            pixels / cast(float, renderer.points_to_pixels(1.0)) * (_COARSE_SCALE if is_coarse else 1)
        )

    def set_scale(self, scale: float) -> None:
        for collection, width in self._widths:
            collection.set_linewidth(width * scale)
        size = style.FONT_SIZE * scale
        for text in self.texts:
            text.set_fontsize(max(1, size))
            text.set_visible(size >= 1)  # Matplotlib would enlarge anything smaller.

    def _add_figures(self, scene: Scene) -> None:
        edges: dict[style.EdgeStyle, list[Edge]] = defaultdict(list)
        vertices: dict[Paint, list[Path]] = defaultdict(list)
        for edge in scene.edges:
            edges[edge.style].append(edge)
        for pen, alike in edges.items():
            self._add((_path(edge.path) for edge in alike), None, pen)
            heads: dict[bool, list[Path]] = defaultdict(list)
            for mark in (mark for edge in alike for mark in edge.arrowheads):
                heads[mark.is_hollow].append(Path([*mark.corners, mark.corners[0]], closed=True))
            self._add(heads[False], pen.colour, None)
            if heads[True]:
                self._add(heads[True], style.WHITE, style.EdgeStyle(pen.colour, style.OUTLINE_WIDTH))
        marks = (Path.circle(centre, scene.look.crossing_radius) for centre in scene.crossings)
        self._add(marks, scene.crossing_colour, style.EdgeStyle(style.WHITE, style.HALO_WIDTH))
        for _, _, centre, outline, paint, *_ in scene.vertices:
            paths = outline.path(centre), *outline.details(centre)
            vertices[paint] += [_path(path, closed=True) for path in paths]
        for paint, outlines in vertices.items():
            self._add(outlines, paint.fill, paint.pen)

    def _add(self, paths: Iterable[Path], fill: str | None, pen: style.EdgeStyle | None) -> None:
        dashes = [length / pen.width for length in style.dashes(pen)] if pen else []
        line: Any = (0, dashes) if dashes else "solid"
        collection = PathCollection(
            list(paths),
            facecolors=fill or "none",
            edgecolors=pen.colour if pen else "none",
            linestyles=[line],
        )
        self._home.add_collection(collection, autolim=False)
        self._widths.append((collection, pen.width if pen else 0))

    def _add_texts(self, scene: Scene) -> None:
        captions = scene.all_captions()
        fonts, missing = _fonts_for(set().union(*(caption.text for caption in captions)))
        note_letters(list(map(chr, missing)), "no installed font has these letters, but SVG keeps them")
        stand_ins = dict.fromkeys(missing, "\N{REPLACEMENT CHARACTER}")
        plain: dict[str, Any] = {"family": fonts, "parse_math": False, "usetex": False}
        for text, (x, y), colour, is_centred in captions:
            side = "center" if is_centred else "left"
            self.texts.append(
                self._home.text(x, y, text.translate(stand_ins), color=colour, ha=side, **plain)
            )


def _path(steps: Sequence[PathPart], *, closed: bool = False) -> Path:
    points = [point for step in steps for point in step]
    codes = [Path.CURVE4 if len(step) > 1 else Path.LINETO for step in steps for _ in step]
    return Path(points + points[:closed], [Path.MOVETO, *codes[1:], *[Path.CLOSEPOLY] * closed])


def _fonts_for(letters: set[str]) -> tuple[list[str], set[int]]:
    """Matplotlib's own font, then installed ones for the letters that it lacks. And those still missing."""
    missing = set(map(ord, letters)).difference(
        font_manager.get_font(font_manager.findfont(_FONT)).get_charmap()
    )
    families = [_FONT]
    for entry in sorted(font_manager.fontManager.ttflist, key=lambda entry: entry.name):
        if not missing:
            break
        if entry.name.startswith("Last Resort"):  # It claims every letter, and draws a box for each.
            continue
        with suppress(OSError, RuntimeError):  # Matplotlib's list may name a font that is gone or broken.
            if covered := missing.intersection(font_manager.get_font(entry.fname).get_charmap()):
                families.append(entry.name)
                missing -= covered
    return families, missing
