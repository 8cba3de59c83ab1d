"""`ask` and `states`."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any, Unpack

from upk_solve.api.keywords import Keywords, PathName, checked_k, listed, prepared
from upk_solve.values.answers import Answer, Inquiry, States
from upk_solve.values.errors import InputError
from upk_solve.values.result import Stop
from upk_solve.workbench.asking import Asking


def ask(
    graph: Any,
    k: int,
    claims: str | Iterable[str],
    *,
    given: str | Iterable[str] = (),
    proof: PathName | None = None,
    crossings: bool = False,
    **keywords: Unpack[Keywords],
) -> list[Answer]:
    """Does each claim hold in every drawing, in none, or in some? One `Answer` for each, in their order.

    Only drawings in which all of `given` hold count. `proof` names a folder for the proofs of `always`,
    `never` and `no-drawing`. The graph and the other keywords are as for `solve`.
    """
    answers = _asking(graph, k, claims, given, proof, crossings, keywords).answers()
    _raise_for(answers)
    return answers


def states(
    graph: Any,
    k: int,
    of: str | Iterable[str],
    *,
    given: str | Iterable[str] = (),
    proof: PathName | None = None,
    crossings: bool = False,
    **keywords: Unpack[Keywords],
) -> States:
    """Which truth values do the claims `of` take together? The other arguments are as for `ask`."""
    found = _asking(graph, k, of, given, proof, crossings, keywords).states()
    _raise_for([found])
    return found


def _asking(
    graph: Any,
    k: int,
    claims: str | Iterable[str],
    given: str | Iterable[str],
    proof: PathName | None,
    crossings: bool,
    keywords: Keywords,
) -> Asking:
    checked, options = prepared(graph, keywords)
    folder = None if proof is None else Path(proof)
    return Asking(checked, checked_k(k), listed(claims), listed(given), options, folder, crossings)


def _raise_for(inquiries: Iterable[Inquiry]) -> None:
    for inquiry in inquiries:
        if inquiry.stop is Stop.INTERRUPTED:
            raise KeyboardInterrupt
        if inquiry.stop is Stop.BAD_INPUT:
            raise InputError(inquiry.message)
