"""Claims as trees, over the numbers of vertices and edges."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property


class Kind(StrEnum):
    CROSS = "cross"
    CROSSED = "crossed"
    BELOW = "below"
    LEFT = "left"
    CROSSINGS = "crossings"


@dataclass(frozen=True)
class Atom:
    """The one vertex of `left` is the common end that is meant."""

    kind: Kind
    edges: tuple[int, ...] = ()
    vertices: tuple[int, ...] = ()

    @property
    def is_crossing(self) -> bool:
        return self.kind in (Kind.CROSS, Kind.CROSSED, Kind.CROSSINGS)

    @property
    def crossings_needed(self) -> int:
        """A crossing atom is true if so many crossings have all its edges."""
        return 1


@dataclass(frozen=True)
class Count(Atom):
    """`crossings(...) >= least`, of two edges, of one, or of the whole drawing."""

    least: int = 1

    @property
    def crossings_needed(self) -> int:
        return self.least


@dataclass(frozen=True)
class Not:
    part: "Formula"


@dataclass(frozen=True)
class All:
    parts: tuple["Formula", ...]


Formula = Atom | Not | All
State = tuple[bool, ...]
"""A value for each of some claims."""


def any_of(parts: list[Formula]) -> Formula:
    return Not(All(tuple(map(Not, parts))))


def holds(formula: Formula, truth: Mapping[Atom, bool]) -> bool:
    if isinstance(formula, Atom):
        return truth[formula]
    if isinstance(formula, Not):
        return not holds(formula.part, truth)
    return all(holds(part, truth) for part in formula.parts)


def signed_atoms(formula: Formula, sign: bool = True) -> Iterator[tuple[Atom, bool]]:
    """Each occurrence of an atom, with the value at which it helps the formula to be `sign`."""
    if isinstance(formula, Atom):
        yield formula, sign
    elif isinstance(formula, Not):
        yield from signed_atoms(formula.part, not sign)
    else:
        for part in formula.parts:
            yield from signed_atoms(part, sign)


def atoms_of(*formulas: Formula) -> list[Atom]:
    return list(dict.fromkeys(atom for atom, _ in signed_atoms(All(formulas))))


@dataclass(frozen=True)
class Query:
    """Which values do `claims` take together, in the drawings in which `given` holds?"""

    given: tuple[Formula, ...]
    claims: tuple[Formula, ...] = ()

    def where(self, claim: Formula, value: bool) -> "Query":
        return Query((*self.given, claim if value else Not(claim)), self.claims)

    @cached_property
    def atoms(self) -> list[Atom]:
        return atoms_of(*self.given, *self.claims)

    @cached_property
    def wanted(self) -> list[Atom]:
        """The crossings whose presence may matter. Erasing any other leaves the answer as it is."""
        helpful = {atom for atom, sign in signed_atoms(All(self.given)) if sign}.union(atoms_of(*self.claims))
        return [atom for atom in self.atoms if atom.is_crossing and atom in helpful]
