"""The numbers of both heuristics."""

from dataclasses import dataclass

from upk_solve.values.parameters import parameter


@dataclass(frozen=True)
class HeuristicParameters:
    compile_edges: int = parameter(80, "compiled code runs on graphs with more edges than this", least=0)
    opening: int = parameter(2500, "the plain heuristic's effort before compiled code takes over", least=0)
    opening_edges: int = parameter(350, "the largest kernel that gets this opening", least=0)
    fair_try: int = parameter(2000, "the effort on one k before it may count as far off", least=0)
    near_miss: int = parameter(3, "with more edges over capacity than this, it is far off", least=0)

    plain_penalty: float = parameter(
        0.3, "plain: what a move adds to the penalty of a full edge", least=0, most=1000
    )
    plain_noise: float = parameter(
        0.5, "plain: the random share in the cost of a crossing", least=0, most=1000
    )
    plain_phase: int = parameter(6, "plain: moves for each vertex between steep and flat costs", least=1)

    annealing: float = parameter(
        5.0, "the effort for each edge of the first annealing with straight edges", least=0, most=1e6
    )
    patience: float = parameter(
        5.0, "the effort for each edge that route moves may spend in vain", least=0, most=1e6
    )
    heat: float = parameter(0.5, "how much worse a route move may make the drawing", least=0, most=1000)
    penalty: float = parameter(
        2.0, "what a round of route moves adds to the penalty of a full edge", least=0, most=1000
    )
    fading: float = parameter(0.02, "the share of all penalties that a round takes away", least=0, most=1)
    flat_attempts: int = parameter(4, "the attempts with a flat energy that follow each other one", least=0)
    flat_edges: int = parameter(700, "the largest kernel that gets those", least=0)
    flat_effort: float = parameter(1.5, "the effort for each edge of one of their phases", least=0, most=1e6)


DEFAULTS = HeuristicParameters()
