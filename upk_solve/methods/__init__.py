"""Floor 3: all that can move a bound. `docs/guide/plugins.md` shows how to write a method."""

from upk_solve.methods.bounds import Bounds, Drawn, Refuted
from upk_solve.methods.method import Method
from upk_solve.values.parameters import parameter
from upk_solve.values.question import Question
from upk_solve.verification.certificates import Subgraph

__all__ = ["Bounds", "Drawn", "Method", "Question", "Refuted", "Subgraph", "parameter"]
