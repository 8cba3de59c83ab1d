"""The figures of docs/guide/workbench.md: all states of six claims in gadgets of 40 edges, and barriers."""

import random
import sys
from argparse import ArgumentParser
from collections.abc import Callable, Iterator
from itertools import combinations, count, islice
from statistics import median
from typing import NamedTuple

import psutil

from upk_experiments.markdown import markdown_table
from upk_solve import Graph, solve, states, verify
from upk_solve.backends import BACKENDS
from upk_solve.families import generate
from upk_solve.hardness import EDGE, Reduction, assemble, barrier
from upk_solve.model.claims.parsing import Vocabulary

EDGES = 40
TARGET_SECONDS = 10


class Case(NamedTuple):
    graph: Graph
    claims: list[str]


def switches() -> Iterator[Case]:
    """Five switches of eight edges, one above the other."""
    shape = ["sa", "sb", "ct", "dt", "ac", "bd", "ad", "bc"]
    edges = [[f"s{i + 1}" if v == "t" else f"{v}{i}" for v in edge] for i in range(5) for edge in shape]
    claims = [f"cross(a{i}->d{i}, b{i}->c{i})" for i in range(5)] + ["left(s0->a0, s0->b0)"]
    yield Case(Graph(edges, capacity=[0, 0, 0, 0, 1, 1, 1, 1] * 5), claims)


def random_dags() -> Iterator[Case]:
    """Those with a drawing, on 20 to 32 vertices."""
    graphs = (next(generate("random-dag", n=20 + seed % 13, m=EDGES, seed=seed)) for seed in count())
    return (_with_claims(graph) for graph in graphs if solve(graph, 1).status == "yes")


def geometric_dags() -> Iterator[Case]:
    """Points joined to their neighbours as far as a 1-planar drawing allows, so there is little room left."""
    for seed in count():
        edges = list(next(generate("near-neighbours", n=16, nearest=8, k=1, seed=seed)).edges)
        if len(edges) >= EDGES:
            yield _with_claims(Graph(random.Random(seed).sample(edges, EDGES)))


def framed_switch() -> Iterator[Case]:
    """One switch between barriers of 640 paths, as in the paper's instance: 5,124 edges."""
    parts = [(u, v, barrier(640)) for u, v in ("sa", "sb", "ct", "dt")]
    graph = assemble([*parts, *((u, v, EDGE) for u, v in ("ac", "ad", "bc", "bd"))])
    claims = ["cross(a->d, b->c)", "cross(a->c, b->d)", "crossed(a->c)", "crossed(s->v1)", "below(a, b)"]
    yield Case(graph, [*claims, "left(a->c, a->d)"])


def whole_reduction() -> Iterator[Case]:
    """The graph of the paper's instance in case 2: 8,319 edges."""
    yield Case(Reduction("1,1,1,2,2,2,2,3,4", 2).graph, ["below(a, b)", "below(b, c)", "below(s, t)"])


def _with_claims(graph: Graph) -> Case:
    """Two of `cross`, two of `crossed`, `below` and `left`, about edges and vertices picked at random."""
    rng, known, dag = random.Random(0), Vocabulary(graph), graph.problem(1)
    edges = [known.edge(e) for e in rng.sample(range(EDGES), 6)]
    fan = rng.choice([pair for fan in (*dag.incoming, *dag.outgoing) for pair in combinations(fan, 2)])
    template = "cross({}, {});cross({}, {});crossed({});crossed({});below({}, {});left({}, {})"
    return Case(graph, template.format(*edges, *rng.sample(known.names, 2), *map(known.edge, fan)).split(";"))


_FAMILIES: dict[str, Callable[[], Iterator[Case]]] = {
    "switches": switches,
    "random": random_dags,
    "geometric": geometric_dags,
    "barriers": framed_switch,
    "reduction": whole_reduction,
}


def _cpu_seconds() -> float:
    """Of this process and of the solver's, whether that has ended or not."""
    own = psutil.Process()
    return float(sum(own.cpu_times()[:4]) + sum(sum(child.cpu_times()[:2]) for child in own.children()))


def main(argv: list[str] | None = None) -> int:
    parser = ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--families", nargs="+", choices=_FAMILIES, default=list(_FAMILIES))
    add("--backends", nargs="+", choices=BACKENDS, default=["pysat"])
    add("--count", type=int, default=10, help="graphs of each random family (default: 10)")
    add("--time-limit", type=float, default=120, metavar="SECONDS", help="for each graph (default: 120)")
    arguments = parser.parse_args(argv)
    rows, missed = [], False
    for family in arguments.families:
        cases = list(islice(_FAMILIES[family](), arguments.count))
        for backend in arguments.backends:
            seconds, found = [], []
            for graph, claims in cases:
                start = _cpu_seconds()
                found.append(states(graph, 1, claims, backend=backend, time_limit=arguments.time_limit))
                seconds.append(_cpu_seconds() - start)
                if not verify(found[-1]):
                    sys.exit(f"{family}: an example fails its check")
            complete, sizes = sum(one.complete for one in found), [len(one.states) for one in found]
            times = f"{median(seconds):.1f}", f"{max(seconds):.1f}"
            edges = len(cases[0].graph.edges)
            rows.append((family, f"{edges:,}", backend, f"{complete} of {len(cases)}", max(sizes), *times))
            missed |= complete < len(cases) or (edges == EDGES and max(seconds) > TARGET_SECONDS)
    header = ("gadgets", "edges", "back end", "complete", "most states", "median, s", "slowest, s")
    print(markdown_table(header, rows))
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
