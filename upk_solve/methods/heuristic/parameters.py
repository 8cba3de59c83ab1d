"""The numbers of both heuristics."""

from dataclasses import dataclass

from upk_solve.values.parameters import parameter


@dataclass(frozen=True)
class Parameters:
    compile_edges: int = parameter(80, "compiled code runs on graphs with more edges than this")
    opening: int = parameter(2500, "the plain heuristic's effort before compiled code takes over")
    plain_penalty: float = parameter(0.3, "what a plain move adds to the penalty of an edge over capacity")
    annealing: float = parameter(5.0, "the effort for each edge of the first annealing with straight edges")
    patience: float = parameter(5.0, "the effort for each edge that route moves may spend in vain")
    heat: float = parameter(0.5, "how much worse a route move may make the drawing")
    penalty: float = parameter(0.1, "how much a round of route moves raises the penalty of a full edge")
    flat_attempts: int = parameter(4, "the attempts with a flat energy that follow each other attempt")
    total_heat: float = parameter(0.7, "the heat, in crossings, from which the total is lowered", least=0.01)


DEFAULTS = Parameters()
