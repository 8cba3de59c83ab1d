"""How long one core needs for a no: `python -m upk_experiments.benchmarks.estimates FILE:K...`

This is stochastic enumeration (Rubinstein, 2013). At each depth of the tree of cubes, a few are tried, and
stand for all. Following only one would mostly end in the easy half of a split, and estimate far too little.
"""

from argparse import ArgumentParser
from contextlib import closing
from random import Random
from time import process_time
from typing import Any

from upk_solve import Graph, read
from upk_solve.backends.splitting import CubeSession
from upk_solve.kernel import kernel_of
from upk_solve.methods.cubes.log import Cube
from upk_solve.methods.exact import with_solver_for
from upk_solve.methods.run import Run
from upk_solve.methods.solving import RELAXATION, Encoded
from upk_solve.model import Context, Model
from upk_solve.values.options import Options


def estimate(graph: Graph, k: int, effort: int, width: int, limit: float) -> str:
    """There is none unless the last depth is reached: a partial sum can be far too high, or too low."""
    run, sessions = Run(Options()), list[CubeSession]()
    problem = kernel_of(graph.problem(k), run.rules).problem
    run = with_solver_for(problem, run)

    def opened(model: Model) -> CubeSession:
        sessions.append(CubeSession(model, run.options))
        return sessions[0]

    encoded = Encoded(RELAXATION, problem, Context(rules=run.rules), run, opened)
    encoded.solver.longest_slice = effort // 4 + 1
    parity: Any = encoded.encoding
    rng, deadline = Random(0), process_time() + limit
    cubes, weight, seconds = list[Cube]([()]), 1.0, 0.0
    with closing(session := sessions[0]):
        while cubes and process_time() < deadline:
            splits = []
            for cube in cubes:
                began, session.cube, spent, task = process_time(), cube, 0, encoded.drawing()
                try:
                    while spent < effort or not (literal := session.best_split(cube, parity.branches())):
                        spent += next(task)
                    splits.append([(*cube, literal), (*cube, -literal)])
                except StopIteration as end:
                    if end.value is not None:
                        return "a yes"
                seconds += weight * (process_time() - began)
                session.learnt(0)  # Empties the solver's record of them.
            weight *= max(len(splits) / width, 1)
            cubes = [half for halves in rng.sample(splits, min(len(splits), width)) for half in halves]
    return "no estimate within the time limit" if cubes else f"{seconds / 3600:.2g} core-hours"


def main(argv: list[str] | None = None) -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("questions", nargs="+", metavar="FILE:K")
    parser.add_argument("--width", type=int, default=6, help="the splits that are followed at each depth")
    parser.add_argument("--cube-effort", type=int, default=3000, help="before a cube is split")
    parser.add_argument("--time-limit", type=float, default=60, metavar="SECONDS", help="for each question")
    arguments = parser.parse_args(argv)
    for path, _, k in (question.rpartition(":") for question in arguments.questions):
        graph = read(path)
        found = estimate(graph, int(k), arguments.cube_effort, arguments.width, arguments.time_limit)
        print(f"{graph.name}, k = {k}: {found}", flush=True)


if __name__ == "__main__":
    main()
