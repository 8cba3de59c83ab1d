"""The table of families."""

from collections.abc import Iterator, Mapping

from upk_solve.families import classic, orientations, outerpaths, paper, planted, seeded, stacked
from upk_solve.families.family import COUNT, SEED, Family
from upk_solve.families.parameters import Parameter, choice, share, whole, wholes
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph, show
from upk_solve.values.spelling import did_you_mean


def _vertices(default: int, least: int) -> Parameter:
    return whole("n", "vertices", default, least)


_K = whole("k", "the k that G_k defeats", 1, 1)
_CHORDS = share("chords", "the chance that an inner edge is kept", 1)
_GRAPH = Parameter(
    "graph",
    "the graph, whose directions are ignored",
    "a graph file or edges like a-b,b-c,c-a",
    orientations.underlying_graph,
)
_WORD = Parameter(
    "word",
    "the roles of each inner edge in its two triangles",
    "pairs of the letters l, t, u, with different letters around each dot, like lt.ul.tt",
    lambda given: given if isinstance(given, str) and outerpaths.is_word(given) else None,
)

_FIXED = [
    Family("figure-1", "planar but not upward planar (Figure 1)", paper.figure_1),
    Family("fan", "the fan F that is not upward planar (Proposition 1)", paper.fan),
    Family(
        "g-ell",
        "bipartite outerplanar G_ℓ, with lcr above ℓ/6 (Theorem 1)",
        paper.g_ell,
        (whole("level", "ℓ", 0, 0, 100),),
    ),
    Family("g-k", "G_k of pathwidth 2, with lcr above k (Theorem 2)", paper.g_k, (_K,)),
    Family("g-k-bipartite", "G_k with each edge subdivided (Corollary 1)", paper.g_k_bipartite, (_K,)),
    Family(
        "tight-outerpath", "an outerpath that is not upward 1-planar (open problem 1)", paper.tight_outerpath
    ),
    Family(
        "three-partition",
        "the reduction from 3-Partition (Theorem 6)",
        paper.three_partition,
        (
            wholes("items", "the 3-Partition instance", "1,1,1,1,1,1"),
            choice("case", "the case of Theorem 6, or Corollary 3", "2", ("1", "2", "3", "corollary")),
        ),
    ),
    Family(
        "grid",
        "a grid, directed away from one corner",
        classic.grid,
        (whole("rows", "rows", 4, 1), whole("columns", "columns", 4, 1)),
    ),
    Family("tournament", "the acyclic tournament", classic.tournament, (_vertices(5, 1),)),
    Family(
        "complete-bipartite",
        "an edge from every source to every sink",
        classic.complete_bipartite,
        (whole("sources", "sources", 3, 1), whole("sinks", "sinks", 3, 1)),
    ),
    Family(
        "hypercube",
        "a hypercube, directed away from one corner",
        classic.hypercube,
        (whole("dimension", "dimension", 3, 0, 100),),
    ),
    Family("outerpath", "the maximal outerpath that a word describes", outerpaths.outerpath, (_WORD,)),
    Family(
        "outerpaths",
        "all maximal outerpaths of a size, up to isomorphism and reversal",
        outerpaths.all_outerpaths,
        (whole("n", "vertices", 6, 3, 30),),
    ),
    Family("orientations", "all acyclic orientations of a graph", orientations.orientations, (_GRAPH,)),
]

_PLANTED = (
    _vertices(100, 1),
    whole("nearest", "the neighbours that each point is offered", 6, 1, 100),
    whole("k", "the most crossings on an edge of the hidden drawing", 2, 0),
    SEED,
    COUNT,
)
_SEEDED = [
    Family("cubic", "a random cubic DAG (Proposition 2)", seeded.cubic, (_vertices(12, 4), SEED, COUNT)),
    Family(
        "random-dag",
        "m edges chosen from the acyclic tournament",
        seeded.dag,
        (_vertices(10, 1), whole("m", "edges", 20, 0), SEED, COUNT),
    ),
    Family(
        "near-neighbours",
        "random points joined to their nearest, as far as a straight drawing stays k-planar",
        planted.near_neighbours,
        _PLANTED,
    ),
    Family(
        "embedded-neighbours",
        "near-neighbours with the rotation of its hidden drawing",
        planted.embedded_neighbours,
        _PLANTED,
    ),
    Family("random-fan", "a random fan with centre 0", stacked.fan, (_vertices(10, 3), SEED, COUNT)),
    Family(
        "random-outerpath",
        "a random outerpath",
        stacked.outerpath,
        (
            _vertices(12, 3),
            share("turns", "the chance that a triangle starts a new fan", 0.5),
            _CHORDS,
            SEED,
            COUNT,
        ),
    ),
    Family(
        "random-outerplanar",
        "a random biconnected outerplanar DAG of bounded degree",
        stacked.outerplanar,
        (_vertices(16, 3), whole("degree", "the bound on the degree", 6, 2), _CHORDS, SEED, COUNT),
    ),
    Family(
        "random-2-tree",
        "a random 2-tree of bounded degree",
        stacked.two_tree,
        (_vertices(16, 2), whole("degree", "the bound on the degree", 6, 4), SEED, COUNT),
    ),
    Family(
        "random-series-parallel",
        "a random series-parallel DAG with one source and one sink",
        seeded.series_parallel,
        (_vertices(16, 2), SEED, COUNT),
    ),
    Family(
        "random-outer-1-planar",
        "a random single-source DAG whose underlying graph is outer-1-planar",
        seeded.outer_1_planar,
        (
            _vertices(12, 3),
            share("crossings", "the chance that a face holds a crossing", 0.5),
            _CHORDS,
            SEED,
            COUNT,
        ),
    ),
]

FAMILIES: Mapping[str, Family] = {family.name: family for family in (*_FIXED, *_SEEDED)}


def generate(name: str, /, **parameters: object) -> Iterator[Graph]:
    """The members of a family, built as they are asked for. Values may be given as text."""
    if name not in FAMILIES:
        hint = did_you_mean(name, FAMILIES)
        raise InputError(f"there is no family {show(name)}{hint}; choose from {', '.join(FAMILIES)}")
    return FAMILIES[name].members(parameters)
