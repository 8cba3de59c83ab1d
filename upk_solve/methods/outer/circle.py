"""From the chosen embeddings to the order of a block's vertices round the circle."""

from collections.abc import Sequence
from typing import cast

from upk_solve.methods.outer.choice import grant
from upk_solve.methods.outer.pieces import Bundle, Chain, Composite, Edge, Loan, Piece, Rigid, Side, end_of

Pair = tuple[int, int]
Stretch = tuple[Piece, int, Piece | None]
"""The inner vertices of a piece, seen from one pole, and the end edge that is crossed from outside."""


def around_circle(root: Composite, crossings: list[Pair]) -> list[int]:
    """The vertices that follow the source. Adds the pairs of edges that cross to `crossings`."""
    circle = _Circle(crossings)
    order = []
    stack = circle.unfold(root, root.u, None)[::-1]
    while stack:
        item = stack.pop()
        if isinstance(item, int):
            order.append(item)
        else:
            stack += reversed(circle.unfold(*item))
    return order


class _Circle:
    def __init__(self, crossings: list[Pair]) -> None:
        self.crossings = crossings

    def unfold(self, piece: Piece, start: int, crossed: Piece | None) -> list[int | Stretch]:
        forward = start == piece.u
        if isinstance(piece, Chain):
            return self._path(piece.parts if forward else piece.parts[::-1], start, grant(piece, crossed))
        if isinstance(piece, Rigid):
            self._cross(*piece.diagonals)
            return self._path(piece.rim if forward else piece.rim[::-1], start, [])
        assert isinstance(piece, Bundle)
        items = self._side(piece, piece.sides[0], start)
        if len(piece.sides) == 2:
            items += piece.v, *self._side(piece, piece.sides[1], piece.v)
        return items

    def _path(self, parts: Sequence[Piece], at: int, loans: list[Loan]) -> list[int | Stretch]:
        loan_of = {part: loan for loan in loans for part in (loan.edge, loan.bundle)}
        items: list[int | Stretch] = []
        for part in parts:
            loan = loan_of.get(part)
            if loan is None:
                if not isinstance(part, Edge):
                    items.append((part, at, None))
            elif part is loan.bundle:
                items += self._side(loan.bundle, loan.side, at)
            else:
                far = loan.bundle.opposite(loan.pole)
                self._cross(part, end := end_of(loan.branch, far))
                items.append((loan.branch, at if at == loan.pole else far, end))
            items.append(at := part.opposite(at))
        items.pop()
        return items

    def _side(self, bundle: Bundle, side: Side, start: int) -> list[int | Stretch]:
        if len(side) < 2:
            return [(branch, start, None) for branch in side]
        near, far = side if start == bundle.u else side[::-1]
        ends = end_of(near, bundle.opposite(start)), end_of(far, start)
        self._cross(*ends)
        return [(near, start, ends[0]), (far, start, ends[1])]

    def _cross(self, e: Piece, f: Piece) -> None:
        self.crossings.append((cast(Edge, e).index, cast(Edge, f).index))
