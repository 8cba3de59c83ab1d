"""The examples of answers or of states as one picture."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import cycle
from typing import TYPE_CHECKING

from upk_solve.kernel.through_vertices import through_paths, through_vertices
from upk_solve.model.claims.language import Kind, atoms_of
from upk_solve.model.claims.parsing import Vocabulary
from upk_solve.pictures.style import BLUE, GREEN, INK, VERMILION, EdgeStyle
from upk_solve.values.answers import Answer, Inquiry, States
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph, show
from upk_solve.values.result import Drawing, Result
from upk_solve.verification.crossings import with_crossings

if TYPE_CHECKING:
    from upk_solve.pictures.panels import Panel, Panels

Shown = States | Sequence[Answer]

_COLOURS = (VERMILION, BLUE, GREEN, "#cc79a7", "#b8860b", "#3d9bd1")
_PLAIN, _UNCROSSABLE, _BUNDLE = EdgeStyle("#808080"), EdgeStyle("#000000", 2.6), EdgeStyle("#000000", 4.5)
_CLAIMED_WIDTH = 1.5
_WIDEST_BUNDLE_SHOWN = 8


def examples_of(shown: Shown) -> list[tuple[Result, dict[int, bool]]]:
    """Each distinct drawing, with the values of the claims for which it stands."""
    if isinstance(shown, States):
        return [(example, dict(enumerate(values))) for values, example in shown.states]
    examples: list[tuple[Result, dict[int, bool]]] = []
    for i, answer in enumerate(shown):
        for value, example in ((True, answer.example), (False, answer.counterexample)):
            if example is not None:
                if not (same := [values for other, values in examples if other.drawing == example.drawing]):
                    examples.append((example, {}))
                (same[0] if same else examples[-1][1])[i] = value
    return examples


def picture_of(shown: Shown, *, labels: bool = True, direction: str = "up", remark: str = "") -> "Panels":
    from upk_solve.pictures.panels import Panels

    if not (examples := examples_of(shown)):
        raise InputError("there is no drawing to show")
    inquiry: Inquiry = shown if isinstance(shown, States) else shown[0]
    if (
        not isinstance(shown, States)
        and len({(answer.graph, answer.k, answer.given) for answer in shown}) > 1
    ):
        raise InputError("one picture holds the answers for one graph, one k and the same given claims")
    marks = _Marks(inquiry, shown.claims if isinstance(shown, States) else [answer.claim for answer in shown])
    panels = [marks.panel(example, values) for example, values in examples]
    styles = {style for panel in panels for style in panel.styles.values()}
    notes = [(remark, INK), *marks.given]
    notes += [("thick: uncrossable", INK)] * any(style.width == _UNCROSSABLE.width for style in styles)
    notes += [("≤n: at most n crossings", GREEN)] * (labels and any(marks.capacity))
    notes += [("very thick: many parallel paths, none crossed", INK)] * (_BUNDLE in styles)
    return Panels(
        f"Drawings of {show(inquiry.name or 'a graph')}", panels, notes, labels=labels, direction=direction
    )


class _Marks:
    """A claim lends its colour to its edges, unless an earlier one has."""

    def __init__(self, inquiry: Inquiry, claims: Sequence[str]) -> None:
        self._graph = inquiry.graph
        self._problem = inquiry.graph.problem(inquiry.k)
        # A capacity of k needs no tag.
        self.capacity = [None if own and own == inquiry.k else own for own in inquiry.graph.capacity]
        self._captions = list(zip([*claims, *inquiry.given], cycle(_COLOURS)))
        self.given = [(f"given: {text}", colour) for text, colour in self._captions[len(claims) :]]
        formulas = Vocabulary(inquiry.graph).parse([*claims, *inquiry.given])
        self._atoms = atoms_of(*formulas)
        self._styles = [_PLAIN if capacity else _UNCROSSABLE for capacity in self._problem.capacity]
        for formula, (_, colour) in reversed(list(zip(formulas, self._captions))):
            for e in {e for atom in atoms_of(formula) for e in atom.edges}:
                width = _CLAIMED_WIDTH if self._problem.capacity[e] else _UNCROSSABLE.width
                self._styles[e] = EdgeStyle(colour, width)

    def panel(self, example: Result, values: dict[int, bool]) -> "Panel":
        from upk_solve.pictures.panels import Panel

        graph, drawing = self._graph, example.drawing
        if drawing is None:
            raise InputError("an example is stored without its drawing")
        crossed = {e for pair in with_crossings(example).crossings or () for e in pair}
        kept = self._thinned(crossed)
        ends = [(graph.edges[path[0]][0], graph.edges[path[-1]][1]) for path, _ in kept]
        lone = set(graph.vertices).difference(*graph.edges)
        in_use = lone.union(*ends)
        looks = graph.looks.part(in_use, [path[0] for path, _ in kept])
        thin = Graph(
            ends,
            [v for v in graph.vertices if v in in_use],
            [self.capacity[path[0]] for path, _ in kept],
            name=graph.name,
            looks=looks,
        )
        routes = [
            (drawing.edges[path[0]][0], *(p for e in path for p in drawing.edges[e][1:])) for path, _ in kept
        ]
        compared = [
            [graph.vertices[v] for v in atom.vertices] for atom in self._atoms if atom.kind is Kind.BELOW
        ]
        rising = [sorted(pair, key=lambda v: drawing.vertices[v][1]) for pair in compared]
        return Panel(
            replace(
                example,
                crossings=None,
                graph=thin,
                drawing=Drawing({v: drawing.vertices[v] for v in thin.vertices}, tuple(routes)),
            ),
            {e: style for e, (_, style) in enumerate(kept)},
            [
                (f"{str(value).lower()}: {self._captions[i][0]}", self._captions[i][1])
                for i, value in values.items()
            ],
            [(thin.index[low], thin.index[high]) for low, high in rising],
        )

    def _thinned(self, crossed: Collection[int]) -> list[tuple[list[int], EdgeStyle]]:
        """The paths to draw as one edge each. Of a wide bundle's uncrossed, unnamed paths, one is left."""
        problem = self._problem
        named = {v for atom in self._atoms for v in atom.vertices}
        special = {e for atom in self._atoms for e in atom.edges}.union(crossed)
        bundles = defaultdict(list)
        for path in through_paths(problem, through_vertices(problem, named)):
            if special.isdisjoint(path):
                bundles[problem.edges[path[0]][0], problem.edges[path[-1]][1]].append(path)
        wide = [paths for paths in bundles.values() if len(paths) > _WIDEST_BUNDLE_SHOWN]
        hidden = {e for paths in wide for path in paths for e in path}
        single = [([e], style) for e, style in enumerate(self._styles) if e not in hidden]
        return single + [(paths[len(paths) // 2], _BUNDLE) for paths in wide]
