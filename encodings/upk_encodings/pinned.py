"""The model behind `upk ask` and `upk states`. `docs/internals/workbench.md` has its proof.

Stored proofs hold these clauses, so a change to them needs a new format of proofs.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import combinations, islice, pairwise, product
from operator import eq

from upk_encodings.parity import Parity
from upk_solve.drawing.sweep import fits, is_simple_enough
from upk_solve.model import FALSE, TRUE, Assignment, Context, Cross, Model, Place, Problem, Sweep
from upk_solve.model.claims.language import Atom, Kind

_RULES_THAT_LOSE_NO_DRAWING = frozenset({"cycles"})


class _Counter:
    """Makes `reached` true once `least` of its literals hold."""

    def __init__(self, model: Model, least: int, reached: int) -> None:
        self._model, self._least, self._reached = model, least, reached
        self._known: set[int] = set()
        self._above: list[int] = []

    def add(self, literals: Iterable[int]) -> None:
        for x in [x for x in literals if x not in self._known]:
            self._known.add(x)
            self._model.reserve(2 * len(self._above))
            before = [TRUE, *self._above]
            self._above = self._model.variables(min(len(before), self._least))
            for fewer, already, now in zip(before, [*before[1:], FALSE], self._above):
                self._model.add(-fewer, -x, now)
                self._model.add(-already, now)
            if len(self._above) == self._least:
                self._model.add(-self._above[-1], self._reached)


class Pinned(Parity):
    """`parity` on a graph with probes that keep a taut drawing from losing what is claimed.

    Two *pins*, vertices without edges, stand below and above a crossing and so hold it in place. A *stub* is
    an uncrossable piece cut off the end of an edge, which shows where the edge lies at that end.
    """

    def __init__(
        self,
        problem: Problem,
        model: Model,
        atoms: Sequence[Atom],
        wanted: Sequence[Atom],
        weights: Sequence[int] | None,
    ) -> None:
        """Of the crossing atoms, only the `wanted` ones are true in a drawing whenever their literal is."""
        self._bare = problem
        ends = [(e, atom.vertices[0]) for atom in atoms if atom.kind is Kind.LEFT for e in atom.edges]
        self._stubs = {end: len(problem.edges) + i for i, end in enumerate(dict.fromkeys(ends))}
        probed = self._with_stubs()
        first, possible = probed.vertex_count, [atom for atom in wanted if self._has_room_for(atom)]
        pin_count = 2 * sum(atom.crossings_needed for atom in possible)
        model.reserve((first + pin_count) ** 2)
        pins = iter(range(first, first + pin_count, 2))
        self._pins = {atom: list(islice(pins, atom.crossings_needed)) for atom in possible}
        """The first pin of each pair."""
        self._counters: dict[Atom, _Counter] = {}
        self._wants_all = any(not atom.edges for atom in wanted)
        probed = replace(
            probed,
            vertex_count=first + pin_count,
            rotation=probed.rotation and (*probed.rotation, *[()] * pin_count),
            simple=False,  # Edges that have stubs no longer share their ends, so `_more_than` sees to it.
        )
        weights = weights and [*weights, *[1] * len(self._stubs)]
        super().__init__(probed, model, Context(rules=_RULES_THAT_LOSE_NO_DRAWING, weights=weights))
        self._named = {e for atom in atoms for e in atom.edges}
        self.build()
        if problem.is_impossible:
            model.add(FALSE)
        for fan in (*probed.incoming, *probed.outgoing):
            model.reserve(len(fan) ** 2 * probed.vertex_count)
            for pair in combinations(fan, 2):
                if pair not in self.heard:
                    self._hear_all_witnesses(*pair)
        self._literals = {atom: self._define(atom) for atom in atoms}
        self._limit_loads()

    def literal(self, atom: Atom) -> int:
        return self._literals[atom]

    def realise(self, assignment: Assignment) -> tuple[Sweep | None, list[list[int]]]:
        sweep = self.decode(assignment)
        denied = [atom for atom, x in self._literals.items() if atom.is_crossing and not assignment[x]]
        pairs = [set(event) for event in sweep if isinstance(event, Cross)]
        if (
            fits(self.problem, sweep, self.context.weights)
            and is_simple_enough(self._bare, sweep)
            and all(
                sum(pair.issuperset(atom.edges) for pair in pairs) < atom.crossings_needed for atom in denied
            )
        ):
            return self._without_probes(sweep), []
        return None, self.refine(assignment, sweep)

    def _more_than(self, e: int, f: int, count: int) -> int:
        bare = self._bare
        is_barred = bare.simple and (count or max(e, f) >= len(bare.edges) or bare.share_an_end(e, f))
        return FALSE if is_barred or self._can_be_uncrossed(e, f) else super()._more_than(e, f, count)

    def _limit_loads(self) -> None:
        """Also counts the crossings that lemmas have added."""
        super()._limit_loads()
        for atom, counter in self._counters.items():
            counter.add(x for pair, own in self.crossed.items() if set(pair) >= set(atom.edges) for x in own)

    def _has_room_for(self, atom: Atom) -> bool:
        capacity = self._bare.capacity
        most = min((capacity[e] for e in atom.edges), default=sum(capacity) // 2)
        return atom.kind is not Kind.CROSSINGS or atom.crossings_needed <= most

    def _can_be_uncrossed(self, e: int, f: int) -> bool:
        """Two adjacent edges that no claim names may exchange their pieces up to a crossing."""
        problem = self.problem
        return (
            problem.rotation is None
            and not (self._wants_all or self._bare.simple)
            and any(map(eq, problem.edges[e], problem.edges[f]))
            and max(problem.capacity[e], problem.capacity[f]) <= 2
            and self._named.isdisjoint((e, f))
        )

    def _with_stubs(self) -> Problem:
        """What is left of an edge keeps its number, and stub `m + i` meets it at the new vertex `n + i`."""
        bare = self._bare
        edges = list(bare.edges)
        for joint, (e, v) in enumerate(self._stubs, bare.vertex_count):
            tail, head = edges[e]
            edges[e], stub = ((joint, head), (v, joint)) if v == tail else ((tail, joint), (joint, v))
            edges.append(stub)
        rotation = bare.rotation and (
            *(tuple(self._stubs.get((e, v), e) for e in around) for v, around in enumerate(bare.rotation)),
            *((e, stub) for (e, _), stub in self._stubs.items()),
        )
        count, capacity = bare.vertex_count + len(self._stubs), (*bare.capacity, *[0] * len(self._stubs))
        return replace(bare, vertex_count=count, edges=tuple(edges), capacity=capacity, rotation=rotation)

    def _without_probes(self, sweep: Sweep) -> Sweep:
        whole = {stub: e for (e, _), stub in self._stubs.items()}
        return [
            event
            if isinstance(event, Cross)
            else Place(
                event.vertex,
                tuple(whole.get(e, e) for e in event.outgoing),
                whole.get(event.after, event.after),
            )
            for event in sweep
            if isinstance(event, Cross) or event.vertex < self._bare.vertex_count
        ]

    def _define(self, atom: Atom) -> int:
        if atom.kind is Kind.BELOW:
            return self.below(*atom.vertices)
        if not self._has_room_for(atom):
            return FALSE
        x = self.model.variable()
        if atom.kind is Kind.LEFT:
            self._compare_stubs(x, *(self._stubs[e, atom.vertices[0]] for e in atom.edges))
            return x
        if atom.kind is Kind.CROSSINGS:
            self._counters[atom] = _Counter(self.model, atom.crossings_needed, x)
            # Pairs of pins that lie one above the other hold different crossings.
            for p, next_p in pairwise(self._pins.get(atom, ())):
                for low, high in product((p, p + 1), (next_p, next_p + 1)):
                    self.model.add(self.below(low, high))
        if not atom.edges:
            for p in self._pins.get(atom, ()):
                self._pin_any(x, p, p + 1)
            return x
        e, *named = atom.edges
        partners = {
            f: crossing
            for f in named or range(len(self._bare.edges))
            if f != e and (crossing := self._more_than(min(e, f), max(e, f), 0)) != FALSE
        }
        for crossing in partners.values() if atom.kind is not Kind.CROSSINGS else ():
            self.model.add(-crossing, x)
        for p in self._pins.get(atom, ()):
            self._pin(x, e, partners, p, p + 1)
        return x

    def _compare_stubs(self, x: int, e: int, f: int) -> None:
        """The longer stub passes the joint of the shorter one, on the side on which it lies all along."""
        joint_of_e, joint_of_f = (stub - len(self._bare.edges) + self._bare.vertex_count for stub in (e, f))
        self.model.add(-self.left[e][joint_of_f], x)
        self.model.add(-self.right[f][joint_of_e], x)
        self.model.add(-self.right[e][joint_of_f], -x)
        self.model.add(-self.left[f][joint_of_e], -x)

    def _pin_any(self, x: int, p: int, q: int) -> None:
        """If `x` holds, one edge passes left of `p` and right of `q`, and another the other way round."""
        model = self.model
        for at_p, at_q in (self.left, self.right), (self.right, self.left):
            chosen = model.variables(len(self._bare.edges))
            model.add(-x, *chosen)
            for e, is_chosen in enumerate(chosen):
                model.add(-is_chosen, at_p[e][p])
                model.add(-is_chosen, at_q[e][q])
        for v in range(self._bare.vertex_count + len(self._stubs)):
            model.add(x, self.below(p, v))
            model.equal(self.below(p, v), self.below(q, v))

    def _pin(self, x: int, e: int, partners: dict[int, int], p: int, q: int) -> None:
        """If `x` holds, `e` is left of some partner at the pin `p`, and right of it at the pin `q`."""
        model, left, right = self.model, self.left, self.right
        chosen = {f: model.variable() for f in partners}
        model.add(-x, *chosen.values())
        model.add(-x, left[e][p])
        model.add(-x, right[e][q])
        for f, is_chosen in chosen.items():
            for consequence in (right[f][p], left[f][q], partners[f]):
                model.add(-is_chosen, consequence)
            if (pair := (min(e, f), max(e, f))) not in self.heard:
                self._hear_all_witnesses(*pair)
        # Nothing else comes between the pins, and idle ones lie under the drawing.
        for v in range(self._bare.vertex_count + len(self._stubs)):
            model.add(x, self.below(p, v))
            model.equal(self.below(p, v), self.below(q, v))
        for g in range(len(self.problem.edges)):
            if g != e:
                model.equal(left[g][p], left[g][q], unless=(chosen.get(g, FALSE),))
