"""The nodes of an SPQR tree, each as the part of a block that hangs between two poles."""

from typing import NamedTuple

NEITHER = -1


class Piece:
    """A subgraph that meets the rest of its block in `u` and `v` alone, and has no source inside.

    `entered` is the pole at which one of its edges ends. Then a directed path leads there from the other
    pole, so at most one pole is entered.
    """

    __slots__ = ("entered", "u", "v")
    u: int
    v: int
    entered: int

    def opposite(self, pole: int) -> int:
        return self.v if pole == self.u else self.u


class Edge(Piece):
    """A real edge, which also stands for its parallel copies."""

    __slots__ = ("crossable", "index")

    def __init__(self, tail: int, head: int, index: int, crossable: bool) -> None:
        self.u, self.v, self.entered = tail, head, head
        self.index = index
        self.crossable = crossable


class Composite(Piece):
    __slots__ = ("parts",)

    def __init__(self, u: int, v: int, parts: list[Piece]) -> None:
        self.u, self.v, self.entered = u, v, NEITHER
        self.parts = parts
        for part in parts:
            if part.entered in (u, v):
                self.entered = part.entered


class Chain(Composite):
    """An S-node: `parts` in series from `u` to `v`. At the root it may be a cycle, with `u == v`.

    `needs` has the loans open to each bundle that cannot do without one, in the order of `parts`.
    `spare_at` has the poles whose end edge the bundles can do without.
    """

    __slots__ = ("needs", "spare_at")
    needs: "list[list[Loan]]"
    spare_at: tuple[int, ...]


Side = tuple[Piece, ...]
"""The branches of a bundle that share an arc of the circle, in order from `u` to `v`.

If there are two, the first one's edge at `v` crosses the second one's edge at `u`.
"""


class Bundle(Composite):
    """A P-node: `parts` in parallel. `sides` holds its branches: one side, or two at the root."""

    __slots__ = ("sides",)
    sides: tuple[Side, ...]


class Rigid(Composite):
    """An R-node: a K4 on u, x, y, v, with `parts` ux, uy, xy, xv, yv and, only at the root, uv.

    `rim` is the path from `u` along the circle, and the two `diagonals` cross.
    """

    __slots__ = ("diagonals", "rim")
    rim: tuple[Piece, ...]
    diagonals: tuple[Piece, Piece]


class Loan(NamedTuple):
    """A bundle borrows the `edge` that follows it in its chain at `pole`.

    One `branch` moves onto that edge's arc of the circle, and its own edge at the other pole crosses it.
    The remaining branches stay on the bundle's arc, as `side`.
    """

    edge: Piece
    bundle: Bundle
    pole: int
    branch: Piece
    side: Side


def is_crossable(piece: Piece) -> bool:
    return isinstance(piece, Edge) and piece.crossable


def end_of(branch: Piece, pole: int) -> Piece:
    """The first segment of a branch at a pole. A K4 is its own."""
    return branch.parts[0 if pole == branch.u else -1] if isinstance(branch, Chain) else branch
