"""Proofs that a query has no states but those listed: that is what `always`, `never` and `complete` say."""

import hashlib
import json
from collections.abc import Sequence

from upk_solve.backends.cnf import all_clauses
from upk_solve.backends.drat import refutation
from upk_solve.backends.files import dimacs
from upk_solve.evidence.checking import Progress, check_refutation
from upk_solve.evidence.proof import Proof
from upk_solve.model.claims.formula import Constraints, Lemmas
from upk_solve.model.claims.language import Query, State
from upk_solve.model.claims.reduction import reduced
from upk_solve.values.collector import collector_paused
from upk_solve.values.errors import InputError, InternalError, InvalidProof
from upk_solve.values.problem import Problem, digest

FORMAT = 1
_KIND = "claims"


def prove_no_other_state(
    problem: Problem, query: Query, states: Sequence[State], lemmas: Sequence[Lemmas], seed: int
) -> Proof:
    """Refutes the formula again, with CaDiCaL, whichever back end found the lemmas."""
    clauses, cnf = _formula(problem, query, states, lemmas)
    if (drat := refutation(clauses, seed)) is None:
        raise InternalError(
            "the search found no further drawing, but the formula for its proof is satisfiable"
        )
    recipe = {"kind": _KIND, "format": FORMAT, "about": _subject(problem, query, states), "lemmas": lemmas}
    return Proof(f"{json.dumps(recipe)}\n".encode(), cnf, drat)


def check_no_other_state(
    problem: Problem,
    query: Query,
    states: Sequence[State],
    proof: Proof,
    checker: str | None,
    progress: Progress,
) -> str:
    """Raises `InvalidProof`, or says who checked it. The recipe adds only lemmas, and all are sound."""
    progress("building the formula")
    try:
        recipe = json.loads(proof.recipe)
        if recipe.get("kind") != _KIND:
            raise InvalidProof("it is not about claims")
        if recipe["format"] != FORMAT:
            raise InvalidProof(f"it has format {recipe['format']!r}; this version reads format {FORMAT}")
        if recipe["about"] != _subject(problem, query, states):
            raise InvalidProof("it is for another graph, k, rotation, claim or list of states")
        clauses, cnf = _formula(problem, query, states, recipe["lemmas"])
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError, InputError) as error:
        raise InvalidProof(f"its recipe is malformed: {error}") from error
    if cnf != proof.cnf.replace(b"\r\n", b"\n"):
        raise InvalidProof("its CNF is not the one that the graph, the claims and the recipe give")
    return check_refutation(clauses, cnf, proof.drat, checker, progress)


def _subject(problem: Problem, query: Query, states: Sequence[State]) -> str:
    """A digest, so that a proof of something else is named as such."""
    content = [digest(problem), query.given, query.claims, sorted(states)]
    return hashlib.sha256(json.dumps(content, default=vars).encode()).hexdigest()


@collector_paused()
def _formula(
    problem: Problem, query: Query, states: Sequence[State], lemmas: Sequence[Lemmas]
) -> tuple[list[Sequence[int]], bytes]:
    constraints = Constraints(reduced(problem, query))
    for state in sorted(states):
        constraints.exclude(state)
    for batch in lemmas:
        constraints.encoding.strengthen(batch)
    clauses = all_clauses(constraints.model)
    comment = f"upk-solve proof about claims, format {FORMAT}"
    return clauses, b"".join(dimacs(clauses, constraints.model.variable_count, comment))
