"""What `ask`, `states` and the searches over graphs return."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, NamedTuple

from upk_solve.values.graph import Graph
from upk_solve.values.options import Options
from upk_solve.values.result import Result, Stop


class Verdict(StrEnum):
    ALWAYS = "always"
    NEVER = "never"
    SOMETIMES = "sometimes"
    NO_DRAWING = "no-drawing"
    UNKNOWN = "unknown"


@dataclass(frozen=True, kw_only=True)
class Inquiry:
    """A question about the drawings of `graph` for `k` in which every claim of `given` holds.

    `proof` says where the proof is that no other drawing matters. `stop` and `message` say what cut in.
    """

    graph: Graph = field(repr=False)
    k: int
    given: tuple[str, ...] = ()
    proof: Mapping[str, Any] | None = field(default=None, repr=False)
    message: str | None = None
    stop: Stop | None = field(default=None, repr=False)
    seconds: float = field(default=0.0, repr=False)
    options: Options = field(default_factory=Options, repr=False)
    versions: Mapping[str, str] = field(default_factory=dict, repr=False)

    @property
    def name(self) -> str:
        return self.graph.name


@dataclass(frozen=True, kw_only=True)
class Answer(Inquiry):
    """The claim is true in the drawing of `example`, and false in that of `counterexample`."""

    claim: str
    answer: Verdict
    example: Result | None = field(default=None, repr=False)
    counterexample: Result | None = field(default=None, repr=False)

    def __bool__(self) -> bool:
        raise TypeError('an Answer is neither true nor false; compare its .answer, as with "always"')


class State(NamedTuple):
    values: tuple[bool, ...]
    example: Result


@dataclass(frozen=True, kw_only=True)
class States(Inquiry):
    """The values that the claims take together. Unless `complete`, a limit has cut the list short."""

    claims: tuple[str, ...]
    complete: bool
    states: tuple[State, ...] = ()


@dataclass(frozen=True)
class Found:
    """`summary` says in words what has been shown. `stop` and `message` say what cut the search short."""

    graphs: tuple[Graph, ...] = field(repr=False)
    summary: str
    stop: Stop | None = field(default=None, repr=False)
    message: str | None = None
    seconds: float = field(default=0.0, repr=False)

    @property
    def complete(self) -> bool:
        return self.stop is None
