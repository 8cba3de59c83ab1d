"""LRAT refutations by CaDiCaL, cut down to the clauses that they need."""

from collections.abc import Sequence
from tempfile import TemporaryFile
from typing import NamedTuple

from upk_solve.model.constraints import FALSE, TRUE, Assignment


class Refutation(NamedTuple):
    """`variables[i - 1]` is the variable of the formula that has the number i in the two files."""

    variables: list[int]
    cnf: bytes
    lrat: bytes


def refuted_or_satisfied(clauses: Sequence[Sequence[int]]) -> Refutation | Assignment:
    """No clause may hold a variable twice."""
    from pysat.solvers import pysolvers

    # The clauses keep their numbers only if CaDiCaL derives nothing as it reads, so one unit comes last.
    given = [(*clause, FALSE) if len(clause) == 1 else clause for clause in clauses if TRUE not in clause]
    given.append((TRUE,))
    solver = pysolvers.cadical195_new()
    with TemporaryFile() as file:
        # PySAT's wrapper would start the trace before the format can be chosen.
        pysolvers.cadical195_set(solver, "lrat", 1)
        pysolvers.cadical195_set(solver, "binary", 0)
        trace = pysolvers.cadical195_tracepr(solver, file)
        try:
            for clause in given:
                pysolvers.cadical195_add_cl(solver, clause)
            if pysolvers.cadical195_solve(solver, [], 0):
                return Assignment(pysolvers.cadical195_model(solver))
            pysolvers.flushpr(trace)
            file.seek(0)
            return _trimmed(given, [line for line in file if b"d" not in line])
        finally:
            pysolvers.cadical195_del(solver, file)


def _trimmed(given: Sequence[Sequence[int]], lines: list[bytes]) -> Refutation:
    steps: list[tuple[bytes, list[bytes], list[bytes]]] = []
    needed: set[bytes] = set()
    for line in reversed(lines):
        number, _, rest = line.partition(b" ")
        if number in needed or (not steps and rest.startswith(b"0")):
            words = rest.split()
            end = words.index(b"0")
            steps.append((number, words[:end], words[end + 1 : -1]))
            needed.update(steps[-1][2])
    steps.reverse()
    kept = [
        (b"%d" % i, [b"%d" % x for x in clause]) for i, clause in enumerate(given, 1) if b"%d" % i in needed
    ]
    variables = sorted({abs(int(x)) for entry in (*kept, *steps) for x in entry[1]})
    literal = {
        b"%d" % (sign * old): b"%d " % (sign * new)
        for new, old in enumerate(variables, 1)
        for sign in (1, -1)
    }
    numbers = [number for number, _ in kept] + [number for number, _, _ in steps]
    renumbered = {old: b"%d " % new for new, old in enumerate(numbers, 1)}

    def joined(words: list[bytes], new: dict[bytes, bytes]) -> bytes:
        return b"".join(map(new.__getitem__, words)) + b"0"

    cnf = [b"p cnf %d %d" % (len(variables), len(kept)), *(joined(clause, literal) for _, clause in kept)]
    lrat = [
        renumbered[n] + joined(clause, literal) + b" " + joined(hints, renumbered)
        for n, clause, hints in steps
    ]
    return Refutation(variables, b"\n".join([*cnf, b""]), b"\n".join([*lrat, b""]))
