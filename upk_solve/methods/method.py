"""What a method must provide."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Set
from dataclasses import dataclass
from enum import Enum, auto
from typing import ClassVar

from upk_solve.methods.bounds import Bounds, Drawn, Refuted
from upk_solve.methods.run import Run, Tunable, seed_of_worker
from upk_solve.values.features import check_features
from upk_solve.values.options import Options
from upk_solve.values.question import Question


class Role(Enum):
    """All that the scheduler knows of the kind of a method."""

    TEST = auto()
    """It ends soon, so it runs at once."""
    SOLVER = auto()
    """It ends, but maybe not in a lifetime."""
    HEURISTIC = auto()
    BOUND = auto()
    """Like a heuristic, it may go on for ever. It aims at the lower bound."""


class Nearer:
    """A report of progress that has moved no bound yet."""


@dataclass(frozen=True)
class Further:
    """A question for other methods. The method that reports it waits until they have all ended."""

    bounds: Bounds
    methods: "list[type[Method]]"


Report = int | Drawn | Refuted | Nearer | Further
"""A number is the effort since the last one, in units of about 0.1 ms. It is counted, and never timed."""


class Method(Tunable, ABC):
    """Anything that can move a bound. The first line of its docstring is what `upk list` shows."""

    handles: ClassVar[Set[str]] = frozenset()
    """It never gets a question with any other feature."""

    refutes: bool = False
    """It may report `Refuted`."""

    role: ClassVar[Role]
    """By default a bound if it refutes, and else a heuristic."""

    setup = 0
    """The effort of getting started. That has no pauses, so it is paid before the first slice."""

    size = 0
    """Of a solver: vertices times edges of its problem, if that allows any crossing."""

    def __init_subclass__(cls) -> None:
        cls.name = vars(cls).get("name", cls.__name__)
        if not hasattr(cls, "role"):
            cls.role = Role.BOUND if cls.refutes else Role.HEURISTIC

    def __init__(self, bounds: Bounds, run: Run) -> None:
        self.question, self.bounds, self.run = bounds.question, bounds, run
        self.seed = seed_of_worker(run.options.seed, run.sharing.worker) if run.sharing else run.options.seed
        self.parameters = run.parameters_of(type(self))

    @classmethod
    def check(cls, question: Question, options: Options) -> None:
        """Raises `Unsupported` for a question that the method does not cover."""
        check_features(question.features, cls.handles)

    @classmethod
    def wants_kernels(cls, question: Question) -> bool:
        """If so, it is asked about the kernel of one component at one k, and not about the whole."""
        return False

    def is_promising(self) -> bool:
        """While it is not, it gets few turns."""
        return True

    @abstractmethod
    def slices(self) -> Iterator[Report]:
        """Does the work. At each report, others may get a turn and move `self.bounds`.

        It need not end. `Inconclusive` or `LimitExceeded` says why it gives up.
        """
