"""The switch of each reduction and pruning rule, and the features under which it is proven."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from upk_solve.values.choices import chosen
from upk_solve.values.errors import InputError
from upk_solve.values.features import CAPACITIES, OUTER, ROTATION, SIMPLE, TOTAL
from upk_solve.values.options import AUTO, Options
from upk_solve.values.spelling import did_you_mean


class Rule(NamedTuple):
    description: str
    handles: frozenset[str]


def _rule(description: str, *features: str) -> Rule:
    return Rule(description, frozenset((CAPACITIES, *features)))


_BOTH = SIMPLE, TOTAL


COSTLY_RULES = {
    "symmetries": _rule("pruning: exclude relabellings by automorphisms, and the mirror image", *_BOTH),
    "heights": _rule(
        "pruning: exclude relabellings and the mirror image by heights, from capacity 3 up", *_BOTH
    ),
    "adjacent-sides": _rule("pruning: adjacent edges that do not cross keep their order", ROTATION, *_BOTH),
    "adjacent-crossings": _rule("pruning: adjacent edges that change their order cross", ROTATION, *_BOTH),
    "odd-pairs": _rule("pruning: edges that cross once change places", ROTATION, *_BOTH),
    "cycles": _rule("pruning: an edge crosses a short cycle to get out of it", ROTATION, *_BOTH),
    "clusters": _rule("pruning: count an edge's crossings with each cluster of edges", ROTATION, *_BOTH),
}
"""Pruning that takes long to set up. `auto` tries without it first."""
PRUNING_RULES = {
    "adjacent-edges": _rule("pruning: adjacent edges of small capacity do not cross", TOTAL),
    "single-crossings": _rule("pruning: two edges of small capacity cross at most once", ROTATION, TOTAL),
    "twins": _rule("pruning: fix the vertical order of vertices with the same neighbours", *_BOTH),
    "parallel-edges": _rule("pruning: fix the order of equal parallel edges", TOTAL),
    "mirror": _rule("pruning: exclude the mirror image", OUTER, *_BOTH),
    **COSTLY_RULES,
}
RULES_OF_A_FORMULA = (*PRUNING_RULES, "near-hubs")
METHOD_SWITCHES = ("planarity", "counting", "parts", "turning", "heuristic", "restriction")
"""Each takes the method of its name into the default methods, and does nothing else."""
RULES = {
    "components": _rule("kernel: draw connected components apart", ROTATION, OUTER, SIMPLE),
    "blocks": _rule("kernel: draw apart what hangs on its only source or sink", SIMPLE),
    "trees": _rule("kernel: remove hanging trees", ROTATION, OUTER, *_BOTH),
    "through-vertices": _rule("kernel: contract vertices with one edge in and one out", ROTATION, TOTAL),
    "bundles": _rule("kernel: make large bundles of parallel edges uncrossable", ROTATION),
    "bottom-up": _rule("kernel: number vertices and edges from the bottom up", ROTATION, *_BOTH),
    **PRUNING_RULES,
    "near-hubs": _rule(
        "pruning: let `symmetries` order equal parts at their vertex of highest degree", *_BOTH
    ),
    **{name: _rule(f"method: count `{name}` among the default methods") for name in METHOD_SWITCHES},
}
UNSIMPLIFIED = "unsimplified"
"""No switch for users. It asks `turning` for the first release's clauses, whose models must still decode."""
_WITHOUT_MEASURED_GAIN = {"single-crossings", "parallel-edges"}
"""Stored proofs name them, so they stay."""
_SETS = {"default": set(RULES) - _WITHOUT_MEASURED_GAIN, "all": set(RULES), "none": set[str]()}


def active_rules(options: Options) -> frozenset[str]:
    """An encoding chosen by name gets no rules unless asked, so that it is seen as it is."""
    default = "default" if options.encoding == AUTO else "none"
    return _parse(options.rules or default, default)


def rules_for(features: frozenset[str], rules: Iterable[str]) -> frozenset[str]:
    """Those of the rules that handle all the features."""
    unproven = (name for name, rule in RULES.items() if not features <= rule.handles) if features else ()
    return frozenset(rules).difference(unproven)


@lru_cache
def _parse(text: str, default: str) -> frozenset[str]:
    return frozenset(chosen(text, _SETS, default, _check_name))


def _check_name(name: str) -> None:
    if name not in RULES:
        hint = did_you_mean(name, [*RULES, *_SETS])
        raise InputError(f"there is no rule {name!r}{hint}; choose from {', '.join([*_SETS, *RULES])}")
