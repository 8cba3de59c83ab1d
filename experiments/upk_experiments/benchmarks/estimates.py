"""How long one core needs for a no: `python -m upk_experiments.benchmarks.estimates FILE:K...`

This is stochastic enumeration (Rubinstein, 2013). At each depth of the tree of cubes, a few are tried, and
stand for all. Following only one would mostly end in the easy half of a split, and estimate far too little.
"""

from argparse import ArgumentParser
from contextlib import closing
from random import Random
from time import process_time

from upk_experiments.benchmarks.cores import kernel_and_run
from upk_solve import Graph, read
from upk_solve.backends.splitting import Clause, CubeSession
from upk_solve.methods.cubes.log import Cube
from upk_solve.methods.exact import Exact
from upk_solve.methods.solving import RELAXATION, Encoded
from upk_solve.model import Context, Model

_MOST_CLAUSES_KEPT = 100_000

Open = tuple[Cube, list[Clause]]
"""A cube, and the short clauses that were learnt on the way to it."""


class _Drawn(Exception):
    """The question is a yes."""


class _Splitter:
    """Works on one cube at a time as a worker does, but with no folder."""

    def __init__(self, graph: Graph, k: int, effort: int) -> None:
        def opened(model: Model) -> CubeSession:
            self.session = CubeSession(model, run.options)
            return self.session

        problem, run = kernel_and_run(graph, k)
        self._encoded = Encoded(RELAXATION, problem, Context(rules=run.rules), run, opened)
        self._encoded.solver.longest_slice = effort // 4 + 1
        self._effort, self._longest = effort, run.parameters_of(Exact).traded_literals

    def halves(self, cube: Cube, clauses: list[Clause]) -> list[Open]:
        """There are none if the cube is refuted within the effort."""
        self.session.enter(cube)
        self.session.learn(clauses)
        spent, task = 0, self._encoded.drawing()
        try:
            while spent < self._effort or not (literal := self.session.best_split()):
                spent += next(task)
                clauses = [*clauses, *self.session.learnt(self._longest)][-_MOST_CLAUSES_KEPT:]
        except StopIteration as end:
            if end.value is not None:
                raise _Drawn from None
            return []
        return [((*cube, x), clauses) for x in (literal, -literal)]


def estimate(graph: Graph, k: int, effort: int, width: int, limit: float) -> str:
    """If the time ends before the last depth, it covers only the depths so far."""
    splitter, rng, deadline = _Splitter(graph, k, effort), Random(0), process_time() + limit
    cubes, weight, seconds, depth = list[Open]([((), [])]), 1.0, 0.0, 0
    with closing(splitter.session):
        while cubes and process_time() < deadline:
            began = process_time()
            try:
                splits = [halves for each in cubes if (halves := splitter.halves(*each))]
            except _Drawn:
                return "a yes"
            seconds, depth = seconds + weight * (process_time() - began), depth + 1
            weight *= max(len(splits) / width, 1)
            cubes = [half for halves in rng.sample(splits, min(len(splits), width)) for half in halves]
    return f"{'over ' * bool(cubes)}{seconds / 3600:.2g} core-hours, down to depth {depth}"


def main(argv: list[str] | None = None) -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("questions", nargs="+", metavar="FILE:K")
    parser.add_argument("--width", type=int, default=3, help="the splits that are followed at each depth")
    parser.add_argument("--cube-effort", type=int, default=10_000, help="before a cube is split")
    parser.add_argument("--time-limit", type=float, default=200, metavar="SECONDS", help="for each question")
    arguments = parser.parse_args(argv)
    for path, _, k in (question.rpartition(":") for question in arguments.questions):
        graph = read(path)
        found = estimate(graph, int(k), arguments.cube_effort, arguments.width, arguments.time_limit)
        print(f"{graph.name}, k = {k}: {found}", flush=True)


if __name__ == "__main__":
    main()
