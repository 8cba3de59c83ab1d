"""Drawings without a solver: one at once, and better ones with time."""

from upk_solve.methods.heuristic.plain.local_search import LocalSearch

__all__ = ["LocalSearch"]
