"""The acyclic embeddings of single skeletons that meet C1 to C4. See `docs/internals/outer.md`."""

from collections.abc import Iterator, Sequence
from enum import IntEnum
from itertools import permutations
from typing import NoReturn

from upk_solve.methods.outer.pieces import Bundle, Chain, Edge, Loan, Piece, Rigid, Side, end_of, is_crossable
from upk_solve.methods.outer.refutation import Fault, Violation


class Grade(IntEnum):
    """How far an embedding of a skeleton gets. The best one names the condition that fails."""

    UNCROSSABLE = 0
    CYCLIC = 1
    CONTESTED = 2
    GOOD = 3


def embed_rigid(rigid: Rigid) -> None:
    """Any acyclic embedding will do: a K4 takes nothing from its neighbours."""
    ux, uy, xy, xv, yv, *closing = rigid.parts
    embeddings: list[tuple[tuple[Piece, ...], tuple[Piece, Piece]]]
    embeddings = [((ux, xy, yv, *closing), (uy, xv)), ((uy, xy, xv, *closing), (ux, yv))]
    embeddings += [((ux, xv, yv, uy), (uv, xy)) for uv in closing]
    fault = Fault.NO_DIAGONALS
    for rim, (e, f) in embeddings:
        if is_crossable(e) and is_crossable(f):
            fault = Fault.CYCLIC
            heads, tails = (e.v, f.v), (e.u, f.u)
            if not any(side.entered in tails and side.opposite(side.entered) in heads for side in rim):
                rigid.rim, rigid.diagonals = rim, (e, f)
                return
    raise Violation(fault, rigid.u, xy.u, xy.v, rigid.v)


def embed_root_bundle(bundle: Bundle) -> None:
    """With no parent, both arcs between the poles are there for the branches."""
    best = Grade.UNCROSSABLE
    for order in permutations(_branches(bundle, room=4)):
        bundle.sides = order[: len(order) // 2], order[len(order) // 2 :]
        best = max(best, min(_side_grade(bundle, side) for side in bundle.sides))
        if best is Grade.GOOD:
            return
    _fail(bundle, best)


def embed_bundle(bundle: Bundle, neighbours: Sequence[tuple[int, Piece | None]], source: int) -> list[Loan]:
    """Embeds a bundle on its own arc and returns no loans, or else returns those that would save it.

    `neighbours` has, for a bundle in a chain, each pole with the part that follows there.
    """
    branches = _branches(bundle, room=3)
    best = Grade.UNCROSSABLE
    if len(branches) <= 2:
        for side in permutations(branches):
            best = max(best, _side_grade(bundle, side))
            if best is Grade.GOOD:
                bundle.sides = (side,)
                return []
    loans = []
    for (pole, edge), (_, beyond) in permutations(neighbours, 2):
        if edge is not None and is_crossable(edge):
            for loan in _loans(bundle, branches, pole, edge):
                grade = min(_side_grade(bundle, loan.side), _loan_grade(loan, beyond, source))
                best = max(best, grade)
                if grade is Grade.GOOD:
                    loans.append(loan)
                    break
    return loans or _fail(bundle, best)


def _branches(bundle: Bundle, room: int) -> list[Piece]:
    """The virtual edges. A real one runs between the two arcs and meets nothing."""
    branches = [part for part in bundle.parts if not isinstance(part, Edge)]
    if len(branches) > room:
        raise Violation(Fault.CROWDED, bundle.u, bundle.v)
    return branches


def _loans(bundle: Bundle, branches: list[Piece], pole: int, edge: Piece) -> Iterator[Loan]:
    for order in permutations(branches):
        yield Loan(edge, bundle, pole, order[0], order[1:])


def _side_grade(bundle: Bundle, side: Side) -> Grade:
    if len(side) < 2:
        return Grade.GOOD
    first, second = side
    cyclic = first.entered == bundle.u != second.entered or second.entered == bundle.v != first.entered
    return min(_end_grade(first, bundle.v), _end_grade(second, bundle.u), _acyclic_unless(cyclic))


def _loan_grade(loan: Loan, beyond: Piece | None, source: int) -> Grade:
    far = loan.bundle.opposite(loan.pole)
    if loan.pole == source:
        cyclic = beyond is not None and beyond.entered == far != loan.branch.entered
    elif loan.edge.entered == loan.pole:
        cyclic = loan.bundle.entered == far
    else:
        cyclic = loan.branch.entered == loan.pole
    return min(_end_grade(loan.branch, far), _acyclic_unless(cyclic))


def _end_grade(branch: Piece, pole: int) -> Grade:
    """Can the branch have its edge at this pole crossed?"""
    if not (isinstance(branch, Chain) and is_crossable(end_of(branch, pole))):
        return Grade.UNCROSSABLE
    return Grade.GOOD if pole in branch.spare_at else Grade.CONTESTED


def _acyclic_unless(cyclic: bool) -> Grade:
    return Grade.CYCLIC if cyclic else Grade.GOOD


def _fail(bundle: Bundle, best: Grade) -> NoReturn:
    fault = (Fault.NO_END_EDGES, Fault.CYCLIC, Fault.CONTESTED)[best]
    raise Violation(fault, bundle.u, bundle.v)
