"""What further cores gain on hard noes: `python -m upk_experiments.benchmarks.cores FILE:K...`"""

import tempfile
from argparse import ArgumentParser
from heapq import heapreplace
from pathlib import Path
from time import process_time
from unittest.mock import patch

import upk_solve
from upk_experiments.markdown import markdown_table
from upk_solve import Graph, Status
from upk_solve.kernel import kernel_of
from upk_solve.methods import cubes
from upk_solve.methods.exact import Exact, with_solver_for
from upk_solve.methods.run import Run, Sharing
from upk_solve.values.collector import collector_paused
from upk_solve.values.options import Options
from upk_solve.values.problem import Problem


class _Clock:
    """What a worker sees in place of the module `time`. It does not run while the others take their turns."""

    now = 0.0

    def monotonic(self) -> float:
        return self.now

    def sleep(self, seconds: float) -> None:
        self.now += seconds


def kernel_and_run(graph: Graph, k: int) -> tuple[Problem, Run]:
    """What a worker gets under the default options."""
    run = Run(Options())
    problem = kernel_of(graph.problem(k), run.rules).problem
    return problem, with_solver_for(problem, run)


def simulated(graph: Graph, k: int, cores: int) -> tuple[Status, float]:
    """The answer and its seconds. Real workers take turns, and the one that is furthest behind goes next."""
    problem, run = kernel_and_run(graph, k)
    clock, status = _Clock(), Status.UNKNOWN
    with tempfile.TemporaryDirectory() as folder, patch.object(cubes, "time", clock), collector_paused():
        run.sharing = Sharing(Path(folder))
        workers = [cubes.CubeWorker(problem, run, run.parameters_of(Exact)).drawing() for _ in range(cores)]
        turns = [(0.0, number) for number in range(cores)]
        while status is Status.UNKNOWN:
            (clock.now, number), began = turns[0], process_time()
            try:
                next(workers[number])
            except StopIteration as end:
                status = Status.NO if end.value is None else Status.YES
            clock.now += process_time() - began
            heapreplace(turns, (clock.now, number))
        for worker in workers:
            worker.close()
    return status, clock.now


def main(argv: list[str] | None = None) -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("questions", nargs="+", metavar="FILE:K")
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--simulate", action="store_true", help="the solvers alone, in turns on one core")
    arguments = parser.parse_args(argv)
    rows = []
    for path, _, k in (question.rpartition(":") for question in arguments.questions):
        graph = upk_solve.read(path)
        alone = upk_solve.solve(graph, int(k), methods=Exact.name if arguments.simulate else None)
        if alone.status != "no":
            parser.error(f"{path} is no no for k = {k}")
        if arguments.simulate:
            status, together = simulated(graph, int(k), arguments.jobs)
        else:
            result = upk_solve.solve(graph, int(k), jobs=arguments.jobs)
            status, together = result.status, result.seconds
        if status != "no":
            parser.error(f"{path} is a no for k = {k} on one core, but {status} on {arguments.jobs}")
        rows.append((f"{graph.name}, k = {k}", alone.seconds, together))
    rows.append(("all", sum(row[1] for row in rows), sum(row[2] for row in rows)))
    cells = [[name, f"{one:.1f}", f"{many:.1f}", f"{one / many:.2f}"] for name, one, many in rows]
    print(markdown_table(["question", "one core, s", f"{arguments.jobs} cores, s", "gain"], cells))


if __name__ == "__main__":
    main()
