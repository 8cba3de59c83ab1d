from itertools import combinations
from random import Random

from fuzzer import verdict
from upk_solve import Graph, lcr, solve, verify
from upk_solve.kernel.pieces import pieces_of
from upk_solve.values.options import Options


def glued(seed):
    """Small blocks, each hanging from a vertex of an earlier one."""
    rng, edges, count = Random(seed), [], 1
    for _ in range(rng.randint(2, 5)):
        size = rng.choice((2, 3, 4, 5, 5))
        vertices = rng.sample([rng.randrange(count), *range(count, count + size - 1)], size)
        pairs = list(combinations(vertices, 2))
        edges += rng.sample(pairs, max(len(pairs) - rng.randrange(4), 1))
        count += size - 1
    return Graph(edges, capacity=[rng.choice((0, None, None)) for _ in edges])


def test_blocks_change_no_answer():
    answers, split = [], 0
    for seed in range(400):
        problem = glued(seed).problem(seed % 2)
        split += sum(piece.foot is not None for piece in pieces_of(problem, ["blocks"]))
        answers.append(
            verdict(problem, Options(encoding="parity", rules="blocks,components"[: 6 + 11 * (seed % 3 > 0)]))
        )
        assert answers[-1] == verdict(problem, Options(encoding="parity"))
    assert split > 200
    assert 20 < answers.count(False) < 380


def test_a_block_with_another_source_and_sink_stays():
    square = [("s", "a"), ("a", "t"), ("s", "b"), ("b", "t")]
    tall = Graph([*combinations("wxayz", 2)][:-1] + square).problem(0)
    assert [len(piece.edges) for piece in pieces_of(tall, ["blocks"])] == [13]


def test_a_long_chain_is_solved_and_proven_block_by_block(tmp_path):
    chain = Graph(edge for i in range(40) for edge in combinations(range(4 * i, 4 * i + 5), 2))
    assert solve(chain, 1, methods="exact").statistics["model.variables"] < 40 * 200
    result = lcr(chain, proof=tmp_path)
    assert (result.lower, result.upper, len(result.details["lower_bound"]["edges"])) == (1, 1, 10)
    assert verify(result).verified
