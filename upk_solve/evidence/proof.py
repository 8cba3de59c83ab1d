"""Proofs of a no: a recipe for a formula, the formula, and its refutation. See `docs/guide/evidence.md`."""

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import partial
from typing import Any

from upk_solve.backends.cnf import all_clauses
from upk_solve.backends.drat import refutation
from upk_solve.backends.files import dimacs
from upk_solve.evidence.checking import Progress, check_refutation
from upk_solve.kernel import KERNEL_RULES, kernel_of
from upk_solve.methods.exact import OUTER_ENCODING, needs_costly_rules
from upk_solve.methods.run import Run, finish
from upk_solve.methods.solving import RELAXATION, Encoded
from upk_solve.model import Context, Model
from upk_solve.model.plugins import load_encoding
from upk_solve.values.collector import collector_paused
from upk_solve.values.components import components
from upk_solve.values.errors import InputError, InternalError, InvalidProof
from upk_solve.values.graph import is_count
from upk_solve.values.options import Options
from upk_solve.values.problem import Problem, digest
from upk_solve.values.rules import COSTLY_RULES, PRUNING_RULES, RULES_OF_A_FORMULA, rules_for

FORMAT = 1
Clauses = list[Sequence[int]]


@dataclass(frozen=True)
class Recipe:
    """How the formula comes from the problem. Whatever its values, the formula is satisfiable for a yes."""

    problem: str
    """A digest, so that a proof for another problem is named as such."""
    vertices: list[int]
    kernel: list[str]
    encoding: str
    rules: list[str]
    lemmas: list[list[list[int]]]
    format: int = FORMAT
    edges: list[int] | None = None
    """Of an obstruction: no other edges go into the formula."""

    def basis(self) -> dict[str, Any]:
        """What the formula rests on, whichever method found the no."""
        return {"encoding": self.encoding, "rules": [*dict.fromkeys(self.kernel), *self.rules]}

    def edges_in(self, problem: Problem) -> list[int]:
        kept = set(self.vertices)
        spanned = {e for e, ends in enumerate(problem.edges) if kept.issuperset(ends)}
        return sorted(spanned if self.edges is None else spanned.intersection(self.edges))


@dataclass(frozen=True)
class Proof:
    """The contents of the three files."""

    recipe: bytes
    cnf: bytes
    drat: bytes


def prove(problem: Problem, options: Options, obstruction: Sequence[int] | None = None) -> Proof:
    """Refutes a no-instance again, with CaDiCaL, whichever method refuted it first.

    The proof for an obstruction is one for the whole problem too.
    """
    name = OUTER_ENCODING if problem.outer else RELAXATION
    load_encoding(name).admit(problem)
    chosen = None if obstruction is None else sorted(obstruction)
    part = problem if chosen is None else problem.subproblem(problem.vertices, chosen)
    run = Run(Options(rules=options.rules, seed=options.seed))
    whole = [(list(part.vertices), list(range(len(part.edges))))]
    for vertices, edges in components(part) if problem.total is None else whole:
        kernel = kernel_of(part.subproblem(vertices, edges), run.rules)
        if not kernel.problem.edges:
            continue
        # An easy no gets the smaller formula, which also rests on fewer rules.
        hard = not problem.outer and needs_costly_rules(kernel.problem, run)
        pruning = sorted(run.rules.intersection(PRUNING_RULES).difference(() if hard else COSTLY_RULES))
        steps = [rule for rule, _ in kernel.steps]
        lemmas: list[list[list[int]]] = []
        recipe = Recipe(digest(problem), vertices, steps, name, pruning, lemmas, edges=chosen)
        if proof := proof_by(problem, recipe, partial(refutation, seed=options.seed)):
            return proof
        encoded = Encoded(name, kernel.problem, Context(rules=frozenset(pruning)), run)
        if finish(encoded.drawing()) is None:
            lemmas += encoded.lemmas
            if proof := proof_by(problem, recipe, partial(refutation, seed=options.seed)):
                return proof
    raise InternalError("the search said no, but the formula for its proof is satisfiable")


def check(
    problem: Problem, proof: Proof, checker: str | None = None, progress: Progress = lambda _: None
) -> tuple[Recipe, str]:
    """Raises `InvalidProof` unless `problem` is proven a no. Returns the recipe, and who checked it."""
    progress("building the formula")
    try:
        document = json.loads(proof.recipe)
        if document["format"] != FORMAT:
            raise InvalidProof(f"it has format {document['format']!r}; this version reads format {FORMAT}")
        recipe = Recipe(**document)
        if recipe.problem != digest(problem):
            raise InvalidProof("it is for another graph, k, rotation or model")
        clauses, model = _formula(problem, recipe)
    except (ValueError, LookupError, TypeError, RecursionError, InputError) as error:
        raise InvalidProof(f"its recipe is malformed: {error}") from error
    if (cnf := _as_dimacs(clauses, model)) != proof.cnf.replace(b"\r\n", b"\n"):
        raise InvalidProof("its CNF is not the one that the graph and the recipe give")
    return recipe, check_refutation(clauses, cnf, proof.drat, checker, progress)


def basis_in_words(basis: Mapping[str, Any]) -> str:
    return f"encoding {basis['encoding']}, rules: {', '.join(basis['rules']) or 'none'}"


def recipe_of(proof: Proof) -> Recipe:
    """Of a proof that has been made or checked here."""
    return Recipe(**json.loads(proof.recipe))


def proof_by(problem: Problem, recipe: Recipe, refute: Callable[[Clauses], bytes | None]) -> Proof | None:
    """`refute` gives the steps, or None if the recipe's formula is satisfiable."""
    clauses, model = _formula(problem, recipe)
    if (drat := refute(clauses)) is None:
        return None
    document = {key: value for key, value in asdict(recipe).items() if value is not None}
    return Proof(f"{json.dumps(document)}\n".encode(), _as_dimacs(clauses, model), drat)


def _formula(problem: Problem, recipe: Recipe) -> tuple[Clauses, Model]:
    with collector_paused():
        model = _model(problem, recipe)
        return all_clauses(model), model


def _as_dimacs(clauses: Clauses, model: Model) -> bytes:
    return b"".join(dimacs(clauses, model.variable_count, f"upk-solve proof, format {FORMAT}"))


def _model(problem: Problem, recipe: Recipe) -> Model:
    kept = set(recipe.vertices)
    if len(kept) != len(recipe.vertices) or not all(is_count(v) and v < problem.vertex_count for v in kept):
        raise InvalidProof("it names vertices that the graph does not have")
    if recipe.encoding != (OUTER_ENCODING if problem.outer else RELAXATION):
        raise InvalidProof(f"it uses the encoding {recipe.encoding!r}, which is not trusted here")
    if not set(recipe.rules) <= set(RULES_OF_A_FORMULA):
        raise InvalidProof("it uses a pruning rule that this version does not know")
    part = problem.subproblem(recipe.vertices, recipe.edges_in(problem))
    for rule in recipe.kernel:
        if not rules_for(problem.features, [rule]) or not (step := KERNEL_RULES[rule](part)):
            raise InvalidProof(f"the kernel rule {rule!r} does not apply where the recipe uses it")
        part = step.problem
    kind = load_encoding(recipe.encoding)
    kind.admit(part)
    encoding = kind(part, Model(), Context(rules=frozenset(recipe.rules)))
    encoding.build()
    for batch in recipe.lemmas:
        encoding.strengthen(batch)
    return encoding.model
