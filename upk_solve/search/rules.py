"""The switches for every reduction, pruning rule and short cut."""

from functools import cache

from upk_solve.values.errors import InputError
from upk_solve.values.options import AUTO, Options
from upk_solve.values.spelling import did_you_mean

COSTLY_RULES = {
    "symmetries": "pruning: exclude relabellings by automorphisms, and the mirror image",
    "heights": "pruning: exclude relabellings and the mirror image by heights, from capacity 3 up",
    "adjacent-sides": "pruning: adjacent edges that do not cross keep their order",
    "adjacent-crossings": "pruning: adjacent edges that change their order cross",
    "odd-pairs": "pruning: edges that cross once change places",
    "cycles": "pruning: an edge crosses a short cycle to get out of it",
    "clusters": "pruning: count an edge's crossings with each cluster of edges",
}
"""Pruning that takes long to set up. `auto` tries without it first."""
PRUNING_RULES = {
    "adjacent-edges": "pruning: adjacent edges of small capacity do not cross",
    "single-crossings": "pruning: two edges of small capacity cross at most once",
    "twins": "pruning: fix the vertical order of vertices with the same neighbours",
    "parallel-edges": "pruning: fix the order of equal parallel edges",
    "mirror": "pruning: exclude the mirror image",
    **COSTLY_RULES,
}
RULES = {
    "components": "kernel: draw connected components apart",
    "trees": "kernel: remove hanging trees",
    "through-vertices": "kernel: contract vertices with one edge in and one out",
    "bundles": "kernel: make large bundles of parallel edges uncrossable",
    "bottom-up": "kernel: number vertices and edges from the bottom up",
    "planarity": "bound: refute at once if the uncrossable edges are not planar",
    "counting": "bound: count the crossings of a complete bipartite graph routed through the graph",
    "parts": "bound: refute a small part of a large graph",
    **PRUNING_RULES,
    "near-hubs": "search: let `symmetries` order equal parts at their vertex of highest degree",
    "turning": "search: look for drawings without crossings by the turning encoding",
    "heuristic": "search: look for drawings by local search",
    "restriction": "search: look for drawings in which parallel edges run together",
}
_WITHOUT_MEASURED_GAIN = {"single-crossings", "parallel-edges"}
"""Stored proofs name them, so they stay."""
_SETS = {"default": set(RULES) - _WITHOUT_MEASURED_GAIN, "all": set(RULES), "none": set[str]()}


def active_rules(options: Options) -> frozenset[str]:
    """An encoding chosen by name gets no rules unless asked, so that it is seen as it is."""
    default = "default" if options.encoding == AUTO else "none"
    return _parse(options.rules or default, default)


@cache
def _parse(text: str, default: str) -> frozenset[str]:
    words = [word.strip() for word in text.split(",")]
    rules: set[str] = set()
    for word in [default, *words] if words[0].startswith("-") else words:
        name = word.removeprefix("-")
        if name not in (*RULES, *_SETS):
            hint = did_you_mean(name, [*RULES, *_SETS])
            raise InputError(f"there is no rule {name!r}{hint}; choose from {', '.join([*_SETS, *RULES])}")
        named = _SETS.get(name, {name})
        rules = rules - named if word.startswith("-") else rules | named
    return frozenset(rules)
