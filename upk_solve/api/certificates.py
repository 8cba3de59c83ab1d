"""Writing the folder of a certificate. `docs/guide/certificates.md` describes it."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from upk_solve.evidence.audit import checked_at_once
from upk_solve.evidence.certificate import check
from upk_solve.evidence.checks import Outcome
from upk_solve.evidence.proof_files import prepare_folder
from upk_solve.formats.graphs.graph_json import graph_to_json
from upk_solve.runtime.whole_files import replacing
from upk_solve.search.certifying import certifying
from upk_solve.search.workers.process import Stopped
from upk_solve.search.workers.supervisor import Job
from upk_solve.values.details import drawing_to_json, json_names
from upk_solve.values.errors import InputError, InvalidProof, LimitExceeded
from upk_solve.values.graph import Graph, show
from upk_solve.values.options import Options
from upk_solve.values.problem import Problem
from upk_solve.values.result import Result, Status
from upk_solve.verification.certificates import Subgraph
from upk_solve.verification.stored import holds_proof

FORMAT = 1
_FILES = ("formula.cnf", "proof.lrat", "check.py", "certificate.json")


def write_certificate(result: Result, folder: Path, time_limit: float | None) -> str:
    Options(time_limit=time_limit)
    graph = _certifiable_graph(result)
    if not (folder / _FILES[-1]).exists() and any((folder / name).exists() for name in _FILES):
        raise InputError(
            f"{show(folder)} has files that a certificate would overwrite; choose another folder"
        )
    prepare_folder(folder)
    upper = None if result.drawing is None else result.upper
    document: dict[str, Any] = {
        "format": FORMAT,
        "graph": graph_to_json(graph),
        "question": {"fixed_rotation": result.options.fixed_rotation},
        "lower": result.lower,
        "upper": upper,
        "drawing": result.drawing and drawing_to_json(result.drawing, json_names(graph)),
    }
    files = {"check.py": Path(check.__file__).read_bytes()}
    if result.lower and holds_proof(result.details):
        document["count"] = {key: result.details["lower_bound"][key] for key in ("hubs", "leaves", "paths")}
    elif result.lower:
        problem = graph.problem(result.lower - 1, **result.options.variant)
        try:
            [(document["variables"], found)] = Job(
                certifying, problem, _part(result, problem), time_limit=time_limit
            )
        except Stopped as stop:
            raise LimitExceeded(f"there is no certificate, since {stop}") from stop
        files |= {"formula.cnf": found.cnf, "proof.lrat": found.lrat}
    files["certificate.json"] = f"{json.dumps(document, separators=(',', ':'))}\n".encode()
    for name in _FILES:
        if name in files:
            with replacing(folder / name) as stream:
                stream.write(files[name])
        else:
            (folder / name).unlink(missing_ok=True)
    return check.statement_of(document)


def _certifiable_graph(result: Result) -> Graph:
    if not isinstance(result, Result):
        raise InputError("the answers of ask and states cannot be certified; verify checks their proofs")
    if result.status is Status.ERROR or result.graph is None:
        raise InputError("the result is an error, so there is nothing to certify")
    for name, is_set in result.options.variant.items():
        if is_set and name != "fixed_rotation":
            raise InputError(f"a result with --{name} cannot be certified; verify checks its proof")
    if not result.lower and result.drawing is None:
        raise InputError("the result has neither a lower bound nor a drawing, so there is nothing to certify")
    for each in checked_at_once(result):
        if each.outcome is Outcome.FAILED:
            raise InvalidProof(f"the stored claim that {each.statement} fails its check: {each.reason}")
    return result.graph


def _part(result: Result, problem: Problem) -> Sequence[int] | None:
    """The edges that the result names as forcing its lower bound."""
    stored = result.details.get("lower_bound")
    edges = result.obstruction or (stored.get("edges") if isinstance(stored, dict) else None)
    if not isinstance(edges, list | tuple):
        return None
    (part := Subgraph(edges)).check(problem)
    return part.edges()
