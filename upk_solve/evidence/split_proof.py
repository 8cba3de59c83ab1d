"""One proof from those of many cubes, in the same three files. See `docs/internals/cubes.md`."""

import hashlib
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path

from upk_solve.backends.drat import refutation
from upk_solve.evidence.proof import Clauses, Proof, Recipe, proof_by
from upk_solve.kernel import kernel_of
from upk_solve.kernel.pieces import pieces_of
from upk_solve.methods.cubes.log import Cube, CubeLog, folder_of, name_of, rules_of_formula
from upk_solve.methods.solving import RELAXATION
from upk_solve.runtime.whole_files import replacing
from upk_solve.values.errors import InputError
from upk_solve.values.options import Options
from upk_solve.values.problem import Problem, digest
from upk_solve.values.rules import COSTLY_RULES, active_rules, rules_for

Mapper = Callable[[Callable[[Cube], bytes | None], list[Cube]], Iterable[bytes | None]]
"""Like `map`, maybe on several cores."""


def split_proof(
    problem: Problem, options: Options, edges: Sequence[int] | None, folder: Path, mapper: Mapper
) -> Proof | None:
    """None unless `folder` holds a split refutation of a piece of the problem that lies within `edges`."""
    rules = active_rules(options)
    proven = rules_for(problem.features, rules)
    for piece in pieces_of(problem, proven):
        if edges is not None and not set(piece.edges) <= set(edges):
            continue
        kernel = kernel_of(problem.subproblem(piece.vertices, piece.edges), proven)
        for used in (rules, rules.difference(COSTLY_RULES)):
            log = CubeLog(folder_of(folder, kernel.problem, used))
            if log.is_refuted() and len(log.refutation()) > 1:
                steps, lemmas = [rule for rule, _ in kernel.steps], [sorted(map(list, log.lemmas))]
                chosen = None if edges is None else sorted(edges)
                recipe = Recipe(
                    digest(problem),
                    list(piece.vertices),
                    steps,
                    RELAXATION,
                    rules_of_formula(used),
                    lemmas,
                    edges=chosen,
                )
                return proof_by(problem, recipe, partial(_joined, log, mapper))
    return None


def _joined(log: CubeLog, mapper: Mapper, clauses: Clauses) -> bytes | None:
    """Each cube ends in the clause that rules it out. That of a split cube follows from its halves'."""
    cubes, formula = log.refutation(), hashlib.sha256(repr(clauses).encode()).hexdigest()[:12]
    solved = [cube for cube, needs_solver in cubes if needs_solver]
    parts = iter(mapper(partial(_kept_steps, clauses, log.folder / "proofs" / formula), solved))
    joined = []
    for cube, needs_solver in cubes:
        if (steps := next(parts) if needs_solver else _line(_negated(cube))) is None:
            return None
        joined += [b"c cube " + _line(cube)] * needs_solver + [steps]
    return b"".join(joined)


def _kept_steps(clauses: Clauses, folder: Path, cube: Cube) -> bytes | None:
    """They stay in a file, so that a run that is killed need not make them again."""
    path = folder / f"{name_of(cube)}.drat"
    with suppress(OSError):
        if (kept := path.read_bytes()).endswith(b" 0\n"):
            return kept
    if (drat := refutation([*clauses, *([x] for x in cube)], 0)) is None:
        return None
    steps = b"".join(_under(cube, drat))
    with suppress(OSError, InputError):
        folder.mkdir(parents=True, exist_ok=True)
        with replacing(path) as stream:
            stream.write(steps)
    return steps


def _under(cube: Cube, drat: bytes) -> Iterator[bytes]:
    """With the negated cube added, each step follows from the formula alone. Only such steps are deleted."""
    negated, held, added = frozenset(_negated(cube)), frozenset(cube), Counter[frozenset[int]]()
    for line in drat.splitlines()[:-1]:
        deletes = line.startswith(b"d")
        clause = negated.union(map(int, line.split()[deletes:-1]))
        if held.isdisjoint(clause) and (added[clause] or not deletes):
            added[clause] += -1 if deletes else 1
            yield b"d " * deletes + _line(clause)
    yield _line(negated)
    yield from (b"d " + _line(clause) for clause in added.elements() if clause != negated)


def _negated(cube: Cube) -> list[int]:
    return [-x for x in cube]


def _line(literals: Iterable[int]) -> bytes:
    return " ".join([*map(str, literals), "0\n"]).encode()
