"""What further cores gain on hard noes: `python -m upk_experiments.benchmarks.cores FILE:K...`"""

import tempfile
from argparse import ArgumentParser
from heapq import heappop, heappush
from pathlib import Path

import upk_solve
from upk_experiments.markdown import markdown_table
from upk_solve.methods.cubes.log import Cube, CubeLog

_MANY_CORES = (16, 256)


def makespan(log: CubeLog, cores: int) -> float:
    """The seconds if each core took one cube at a time, as soon as a split offers it."""
    free, offered, end = [0.0] * cores, list[tuple[float, Cube]]([(0.0, ())]), 0.0
    while offered:
        since, cube = heappop(offered)
        done = max(heappop(free), since) + log.seconds.get(cube, 0)
        heappush(free, done)
        end = max(end, done)
        for half in log.halves(cube):
            heappush(offered, (done, half))
    return end


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("questions", nargs="+", metavar="FILE:K")
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--cube-effort", type=int, help="also split this finely, and estimate for more cores")
    arguments = parser.parse_args()
    rows, totals = [], [0.0, 0.0]
    for path, _, k in (question.rpartition(":") for question in arguments.questions):
        graph = upk_solve.read(path)
        results = [upk_solve.solve(graph, int(k), jobs=jobs) for jobs in (1, arguments.jobs)]
        if any(result.status != "no" for result in results):
            parser.error(f"{path} is no no for k = {k}")
        one, several = (result.seconds for result in results)
        totals = [totals[0] + one, totals[1] + several]
        rows.append([f"{graph.name}, k = {k}", f"{one:.1f}", f"{several:.1f}", f"{one / several:.2f}"])
        if arguments.cube_effort:
            with tempfile.TemporaryDirectory() as folder:
                finely = {"exact.cube_effort": arguments.cube_effort}
                upk_solve.solve(graph, int(k), checkpoint=folder, method_parameters=finely)
                log = max(map(CubeLog, Path(folder, "cubes").iterdir()), key=lambda each: len(each.seconds))
            rows[-1] += [str(len(log.seconds)), *(f"{one / makespan(log, n):.1f}" for n in _MANY_CORES)]
    heads = ["question", "one core, s", f"{arguments.jobs} cores, s", "gain"]
    heads += ["cubes", *(f"gain on {n}" for n in _MANY_CORES)] if arguments.cube_effort else []
    total = ["all", *(f"{each:.1f}" for each in totals), f"{totals[0] / totals[1]:.2f}"]
    print(markdown_table(heads, [*rows, total + [""] * (len(heads) - len(total))]))


if __name__ == "__main__":
    main()
