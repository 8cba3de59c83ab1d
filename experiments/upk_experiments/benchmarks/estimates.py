"""How long one core needs for a no: `python -m upk_experiments.benchmarks.estimates FILE:K...`

This is Knuth's estimate of a search tree. A probe follows one random half of each split, and counts its time
for the other half too.
"""

import tempfile
from argparse import ArgumentParser
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path
from random import Random
from statistics import mean

from upk_solve import Graph, read, solve
from upk_solve.methods.cubes.log import Cube, CubeLog


def probe(graph: Graph, k: int, effort: int, limit: float, random: Random) -> tuple[float, str]:
    """The estimated seconds, and the status. A no means only that the probe came to its end."""
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(1) as pool:
        parameters = {"exact.cube_effort": effort}
        run = pool.submit(
            solve,
            graph,
            k,
            checkpoint=folder,
            time_limit=limit,
            methods="exact",
            method_parameters=parameters,
        )
        followed: dict[Path, set[Cube]] = {}
        while wait([run], 0.1).not_done:
            for log in map(CubeLog, Path(folder).glob("cubes/*")):
                if len(cubes := log.open_cubes()) == 2:
                    random.shuffle(cubes)
                    followed.setdefault(log.folder, set()).add(cubes[0])
                    log.note(cubes[1], refuted=True)
        seconds = sum(
            spent * 2 ** sum(cube[: len(half)] == half for half in followed.get(log.folder, ()))
            for log in map(CubeLog, Path(folder).glob("cubes/*"))
            for cube, spent in log.seconds.items()
        )
        return seconds, run.result().status


def main(argv: list[str] | None = None) -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("questions", nargs="+", metavar="FILE:K")
    parser.add_argument("--probes", type=int, default=3)
    parser.add_argument("--cube-effort", type=int, default=20_000, help="before a cube is split")
    parser.add_argument("--time-limit", type=float, default=120, metavar="SECONDS", help="for each probe")
    arguments = parser.parse_args(argv)
    for path, _, k in (question.rpartition(":") for question in arguments.questions):
        graph, means = read(path), (arguments.cube_effort, arguments.time_limit, Random(0))
        seconds, statuses = zip(*(probe(graph, int(k), *means) for _ in range(arguments.probes)))
        each = ", ".join(f"{value / 3600:.2g}" for value in seconds)
        estimate = f"{'over ' * ('unknown' in statuses)}{mean(seconds) / 3600:.2g} core-hours ({each})"
        print(f"{graph.name}, k = {k}: {'a yes' if 'yes' in statuses else estimate}", flush=True)


if __name__ == "__main__":
    main()
