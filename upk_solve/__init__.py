"""Exact solver for upward k-planarity. `docs/guide/usage.md` is the manual for what is listed here."""

from upk_solve.api.catalogue import available
from upk_solve.api.claims import ask, states
from upk_solve.api.files import certify, decode, draw, encode, load, plot, save, verify
from upk_solve.api.finding import find_densest, find_gadget, find_noes
from upk_solve.api.questions import lcr, lcr_all, solve, solve_all
from upk_solve.evidence.checks import Audit
from upk_solve.formats.reading import Unreadable, read, read_all
from upk_solve.pictures import positions, tidied
from upk_solve.search.answering import Interrupted
from upk_solve.values.answers import Answer, Found, States
from upk_solve.values.errors import InputError, InternalError, UpkError
from upk_solve.values.graph import Graph
from upk_solve.values.result import Drawing, Result, Status
from upk_solve.verification.crossings import with_crossings

__all__ = [
    "Answer",
    "Audit",
    "Drawing",
    "Found",
    "Graph",
    "InputError",
    "InternalError",
    "Interrupted",
    "Result",
    "States",
    "Status",
    "Unreadable",
    "UpkError",
    "ask",
    "available",
    "certify",
    "decode",
    "draw",
    "encode",
    "find_densest",
    "find_gadget",
    "find_noes",
    "lcr",
    "lcr_all",
    "load",
    "plot",
    "positions",
    "read",
    "read_all",
    "save",
    "solve",
    "solve_all",
    "states",
    "tidied",
    "verify",
    "with_crossings",
]
