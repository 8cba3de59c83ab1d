"""One embedding for every skeleton, such that no edge is crossed twice (C5)."""

from collections.abc import Sequence

from upk_solve.methods.outer.pieces import Bundle, Chain, Composite, Loan, Piece, Rigid, end_of
from upk_solve.methods.outer.refutation import Fault, Violation
from upk_solve.methods.outer.skeletons import embed_bundle, embed_rigid, embed_root_bundle


def choose(nodes: Sequence[Composite], source: int) -> None:
    """Works from the leaves up. A bundle is embedded by its parent, which knows what it may borrow."""
    for node in reversed(nodes):
        if isinstance(node, Chain):
            _settle_chain(node, source)
        elif isinstance(node, Rigid):
            embed_rigid(node)
            for part in node.parts:
                if isinstance(part, Bundle):
                    embed_bundle(part, (), source)
    if isinstance(nodes[0], Bundle):
        embed_root_bundle(nodes[0])


def grant(chain: Chain, crossed: Piece | None = None) -> list[Loan]:
    """Loans of distinct edges other than `crossed`: one for each need, or fewer if that cannot be done.

    Each bundle takes the edge behind it if it can, as no later one wants that. Only round a cycle can the
    last bundle want the first one's edge, so the first one tries both.
    """
    granted: list[Loan] = []
    for first in chain.needs[0] if chain.needs else ():
        granted = []
        taken = {crossed}
        for loans in [first], *chain.needs[1:]:
            loan = next((loan for loan in loans if loan.edge not in taken), None)
            if loan is None:
                break
            granted.append(loan)
            taken.add(loan.edge)
        else:
            break
    return granted


def _settle_chain(chain: Chain, source: int) -> None:
    parts = chain.parts
    closed = chain.u == chain.v
    chain.needs = []
    at = chain.u
    for i, part in enumerate(parts):
        start, at = at, part.opposite(at)
        if isinstance(part, Bundle):
            behind = parts[i - 1] if closed or i else None
            ahead = parts[(i + 1) % len(parts)] if closed or i + 1 < len(parts) else None
            if loans := embed_bundle(part, ((start, behind), (at, ahead)), source):
                chain.needs.append(loans)
    chain.spare_at = chain.u, chain.v
    if not chain.needs:
        return
    if (served := len(grant(chain))) < len(chain.needs):
        starved = chain.needs[served][0].bundle
        raise Violation(Fault.CONTESTED, starved.u, starved.v)
    chain.spare_at = tuple(
        pole for pole in chain.spare_at if len(grant(chain, end_of(chain, pole))) == len(chain.needs)
    )
