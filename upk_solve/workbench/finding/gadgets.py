"""The fewest edges to add to a frame so that given claims hold."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from functools import partial
from itertools import combinations, count, islice, permutations, product

import networkx as nx

from upk_solve.model.claims.language import Formula, Not, signed_atoms
from upk_solve.model.claims.parsing import Vocabulary
from upk_solve.search.workers.process import Stopped
from upk_solve.search.workers.supervisor import Job
from upk_solve.values.errors import Inconclusive, InputError, LimitExceeded
from upk_solve.values.graph import Graph, is_count, show
from upk_solve.values.spelling import did_you_mean
from upk_solve.workbench.asking import check_options
from upk_solve.workbench.finding.border import Border, flipped
from upk_solve.workbench.finding.search import Means, Search
from upk_solve.workbench.finding.space import Edge, Space, bits
from upk_solve.workbench.goals import Example, Setting, all_states

MOST_NEW_VERTICES = 8
Given = tuple[Formula, ...]


@dataclass(frozen=True)
class Request:
    """What a gadget is to do, and what it may be made of."""

    frame: Graph
    k: int
    vertices: int
    terminals: Sequence[Hashable]
    always: Sequence[str]
    sometimes: Sequence[str]


class Gadgets(Search):
    """The border's sets are the edges that are left out. Stage s tries the gadgets with s edges.

    So a yes of the border has too many edges: a drawing that must exist does not. A no has too few: a drawing
    that must not exist does.
    """

    def __init__(self, request: Request, means: Means) -> None:
        super().__init__(means)
        check_options(request.k, means.options)
        if not (request.always or request.sometimes):
            raise InputError("there is no claim for the gadget to meet; give one as always or as sometimes")
        self._request, vocabulary = request, Vocabulary(request.frame)
        self._space = _space_of(request, vocabulary)
        self._barred: list[Given] = [(Not(claim),) for claim in vocabulary.parse(request.always)]
        sometimes = vocabulary.parse(request.sometimes)
        self._needed: list[Given] = [(), *((way,) for claim in sometimes for way in (claim, Not(claim)))]
        self._tried: set[int] = set()
        self._best: int | None = None
        self._ruled_out = 0
        self.border = Border(self._space.full)

    def stages(self) -> Iterator[int]:
        self.replay(range(self._space.full + 1).__contains__)
        for size in range((most := self._space.full.bit_count()) + 1):
            if self._has_one_within(size):
                return
            self.border.least = most - size
            yield size
            self._ruled_out += not (self.undecided or self._has_one_within(size))

    def examine(self, mask: int) -> None:
        if (edges := self._space.full ^ mask) in self._tried:
            return
        self._tried |= self._space.copies(edges)
        if self._is_cyclic(edges):
            self.learn("yes", flipped(edges, bits(edges), self._is_cyclic))
            return
        values = []
        for given in self._barred:
            values.append(value := self._has_drawing(given, edges))
            if value:
                if _is_inherited(given):
                    self.learn("no", flipped(edges, bits(mask), partial(self._keeps_drawing, given)))
                return
        for given in self._needed:
            values.append(value := self._has_drawing(given, edges))
            if value is False:
                if _is_inherited(given):
                    self.learn("yes", flipped(edges, bits(edges), partial(self._lacks_drawing, given)))
                return
        if None in values:
            self.undecided += 1
        else:
            self.learn("found", edges)

    def take(self, kind: str, mask: int) -> None:
        if kind == "found":
            self._best = mask
            self.border.least = self._space.full.bit_count() - mask.bit_count() + 1
        else:
            known = self.border.yeses if kind == "yes" else self.border.noes
            known.add([self._space.full ^ copy for copy in self._space.copies(mask)])

    def graphs(self) -> list[Graph]:
        return [] if self._best is None else [self._graph(min(self._space.copies(self._best)))]

    def state(self) -> str:
        if self._best is not None:
            size = self._best.bit_count()
            return f"a gadget with {size} new edge{'s' * (size != 1)}" + ", the fewest" * (
                self._ruled_out >= size
            )
        is_all = self._ruled_out > self._space.full.bit_count()
        return "there is no gadget" + f" with fewer than {self._ruled_out} new edges" * (not is_all)

    def _has_one_within(self, size: int) -> bool:
        return self._best is not None and self._best.bit_count() <= size

    def _keeps_drawing(self, given: Given, edges: int) -> bool:
        return not self._is_cyclic(edges) and self._has_drawing(given, edges) is True

    def _lacks_drawing(self, given: Given, edges: int) -> bool:
        return self._has_drawing(given, edges) is False

    def _is_cyclic(self, edges: int) -> bool:
        return not nx.is_directed_acyclic_graph(
            nx.DiGraph([*self._request.frame.edges, *self._space.edges(edges)])
        )

    def _graph(self, edges: int) -> Graph:
        """The frame keeps its numbers, so the claims keep their meaning."""
        frame, added = self._request.frame, self._space.edges(edges)
        capacity = [*frame.capacity, *[None] * len(added)]
        return Graph([*frame.edges, *added], frame.vertices, capacity, name=frame.name, looks=frame.looks)

    def _has_drawing(self, given: Given, edges: int) -> bool | None:
        self.check()
        self.asked += 1
        graph, options = self._graph(edges), self.means.options
        problem = graph.problem(self._request.k, **options.variant)
        job = Job(
            all_states,
            Setting(graph, problem, given, (), replace(options, time_limit=None), proves=False),
            time_limit=options.time_limit,
            memory_limit=options.memory_limit,
            cancel=self.means.cancel,
        )
        try:
            with closing(iter(job)) as findings:
                return Example in set(map(type, findings))
        except (Stopped, Inconclusive, LimitExceeded):
            self.check()
            return None


def _is_inherited(given: Given) -> bool:
    """Does a drawing of this kind stay one when a new edge is erased? That may take crossings away."""
    atoms = (signed for formula in given for signed in signed_atoms(formula))
    return not any(helps and atom.is_crossing and len(atom.edges) < 2 for atom, helps in atoms)


def _space_of(request: Request, vocabulary: Vocabulary) -> Space:
    if not (is_count(request.vertices) and request.vertices <= MOST_NEW_VERTICES):
        raise InputError(
            f"the new vertices must number from 0 to {MOST_NEW_VERTICES}, not {request.vertices!r}"
        )
    terminals = list(dict.fromkeys(_vertices_named(request.terminals, request.frame, vocabulary)))
    names = (f"x{i}" for i in count(1))
    new = list(islice((name for name in names if name not in vocabulary.vertex_named), request.vertices))
    frame = nx.DiGraph(request.frame.edges)
    frame.add_nodes_from(terminals)
    edges: list[Edge] = [
        (v, w)
        for v, w in permutations(terminals, 2)
        if not (frame.has_edge(v, w) or nx.has_path(frame, w, v))
    ]
    edges += [edge for x, v in product(new, terminals) for edge in ((v, x), (x, v))]
    return Space([*edges, *combinations(new, 2)], new)


def _vertices_named(names: Iterable[Hashable], frame: Graph, vocabulary: Vocabulary) -> Iterator[Hashable]:
    for name in names:
        if (v := frame.index.get(name, vocabulary.vertex_named.get(str(name)))) is None:
            hint = did_you_mean(str(name), vocabulary.names)
            raise InputError(f"the terminal {show(name)} is no vertex of the frame{hint}")
        yield frame.vertices[v]
