"""From the records of some stores to one row a run."""

import json
import math
import os
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from upk_experiments.attempts import Attempt
from upk_experiments.continuing import earlier_seconds, whole_seconds, whole_trace
from upk_experiments.outcomes import SOLVED, outcome_of
from upk_experiments.store import Reader, Record, record_files
from upk_solve.values.errors import InputError
from upk_solve.values.graph import show

PARAMETERS = ("method_parameters", "encoding_parameters", "parameters")
_VARYING = ("methods", "rules", *PARAMETERS, "time_limit", "memory_limit", "continued", "tag")
_ADDED_LATER = {
    "encoding_parameters": {},
    "continued": False,
    "methods": None,
    "method_parameters": {},
    "simple": False,
    "fewest_crossings": False,
}
VARIANTS = ["fixed_rotation", "outer", "simple"]
_WHOLE_NUMBERS = (
    "vertices",
    "edges",
    "k",
    "lower",
    "upper",
    "total_lower",
    "total_upper",
    "memory_limit",
    "seed",
    "cores",
    "memory_mb",
    "threads",
)
_MOST_EDGES_DRAWN = 300


@dataclass
class Runs:
    """`every` has a row for each record of a run's last attempt, and `frame` for the earliest of them."""

    every: pd.DataFrame
    frame: pd.DataFrame
    damaged: list[str]
    versions: dict[str, set[str]]
    # For each question and each k attained, the JSON result of the smallest graph.
    examples: dict[tuple[str, int], dict[str, Any]] = field(default_factory=dict)


def load(*stores: str | os.PathLike[str]) -> pd.DataFrame:
    """One row for each run in the stores. `docs/guide/experiments.md` lists the columns."""
    return read_runs([Path(store) for store in stores]).frame


def read_runs(stores: list[Path]) -> Runs:
    reader = Reader()
    rows = []
    versions_of: dict[tuple[str, int], dict[str, str]] = {}
    smallest: dict[tuple[str, int], tuple[tuple[int, int, str], dict[str, Any]]] = {}
    for record in reader.new_records(path for store in stores for path in record_files(store)):
        try:
            row = _row(record)
        except (AttributeError, KeyError, TypeError, ValueError):
            reader.damaged.append(f"run {show(record['id'])}")
            continue
        rows.append(row)
        versions_of[row["id"], row["attempt"]] = record.get("versions", {})
        if record["result"].get("drawing") and row["solved"] and 0 < row["edges"] <= _MOST_EDGES_DRAWN:
            key, size = (row["question"], row["upper"]), (row["edges"], row["vertices"], row["id"])
            if key not in smallest or size < smallest[key][0]:
                smallest[key] = size, record["result"]
    if not rows:
        raise InputError(f"there are no runs in {', '.join(show(store) for store in stores)}")

    every = pd.DataFrame(rows).astype(dict.fromkeys(_WHOLE_NUMBERS, "Int64") | {"time_limit": float})
    every = every[every["attempt"] == every.groupby("id")["attempt"].transform("max")].copy()
    every.insert(2, "configuration", _configurations(every))
    _add_quality_of_bounds(every)
    frame = (
        every.sort_values("started", kind="stable")
        .drop_duplicates("id")
        .sort_values(["question", "configuration", "name", "seed"], key=_natural_order, ignore_index=True)
    )
    versions: dict[str, set[str]] = {}
    for run in zip(frame["id"], frame["attempt"]):
        for name, version in versions_of[run].items():
            versions.setdefault(name, set()).add(str(version))
    return Runs(every, frame, reader.damaged, versions, {key: smallest[key][1] for key in sorted(smallest)})


def _row(record: Record) -> dict[str, Any]:
    result, settings, machine = record["result"], _ADDED_LATER | record["settings"], record.get("machine", {})
    graph = result.get("graph") or {}
    outcome = outcome_of(result)
    seconds = whole_seconds(record)
    limit = earlier_seconds(record) + (settings["time_limit"] or math.inf)
    return {
        "name": show(result["name"]),
        "question": _question(settings),
        "status": str(result["status"]),
        "outcome": outcome,
        "solved": outcome == SOLVED,
        "lower": int(result.get("lower") or 0),
        "upper": None if result.get("upper") is None else int(result["upper"]),
        **dict(zip(("total_lower", "total_upper"), result.get("total_crossings") or (None, None))),
        "seconds": seconds,
        "cpu_seconds": math.nan,
        "threads": None,
        "solver.calls": 0,
        "old_seed": bool(settings["seed"]) and not record.get("seed_shuffles"),
        "par2": seconds if outcome == SOLVED else 2 * limit,
        "trace": json.dumps(whole_trace(record)) if settings["k"] is None else None,
        "vertices": len(graph.get("vertices", ())),
        "edges": len(graph.get("edges", ())),
        **{key: settings[key] for key in ("k", *VARIANTS, "fewest_crossings", "encoding", "backend")},
        **{key: settings[key] for key in (*_VARYING, "seed")},
        **{key: json.dumps(settings[key], sort_keys=True) for key in PARAMETERS},
        "method": result.get("method"),
        "message": result.get("message"),
        "started": record["started"],
        "host": machine.get("host"),
        "processor": machine.get("processor"),
        "cores": machine.get("cores"),
        "memory_mb": machine.get("memory_mb"),
        "versions": ", ".join(f"{name} {version}" for name, version in record.get("versions", {}).items()),
        "code": record.get("code"),
        "attempt": Attempt.of(record).number,
        "id": record["id"],
        "graph_id": record["graph_id"],
        **{key: value for key, value in result.get("statistics", {}).items() if key != "seconds"},
        **{
            f"details.{key}": value
            for key, value in result.get("details", {}).items()
            if not isinstance(value, dict | list)
        },
    }


def _add_quality_of_bounds(rows: pd.DataFrame) -> None:
    """The best upper bound is that of any run on the graph under the same constraints, whatever its k."""
    best = rows.groupby(["graph_id", *VARIANTS])["upper"].transform("min")
    shift = (best == 0).fillna(False).astype(int)  # A ratio to 0 is taken after adding 1 to both.
    place = list(rows.columns).index("upper") + 1
    rows.insert(place, "gap", rows["upper"] - rows["lower"])
    rows.insert(place + 1, "best_upper", best)
    rows.insert(place + 2, "relative_upper", ((rows["upper"] + shift) / (best + shift)).astype(float))


def _question(settings: dict[str, Any]) -> str:
    words = ["lcr" if settings["k"] is None else f"k = {int(settings['k'])}"]
    words += [key.replace("_", " ") for key in (*VARIANTS, "fewest_crossings") if settings[key]]
    return ", ".join(words)


def _configurations(rows: pd.DataFrame) -> "pd.Series[str]":
    """The encoding and the back end, and whatever else differs within a question. Seeds are pooled."""
    labels = rows["encoding"] + " / " + rows["backend"]
    for key in _VARYING:
        varies = (rows.groupby("question")[key].transform("nunique", dropna=False) > 1) | (key == "continued")
        labels += rows[key].astype(object).map(lambda value, key=key: _setting(key, value)).where(varies, "")
    return labels.map(show)


def _setting(key: str, value: Any) -> str:
    if pd.isna(value) or value in ("", "{}", False):
        return ""
    if key == "continued":
        return ", continued"
    if key.endswith("parameters"):
        return "".join(f", {name}={each}" for name, each in json.loads(value).items())
    forms = {"time_limit": ", {:.10g} s", "memory_limit": ", {} MB", "tag": ", {}"}
    return forms.get(key, f", {key}={{}}").format(value)


def _natural_order(column: "pd.Series[Any]") -> "pd.Series[Any]":
    """Puts g.9 before g.10."""
    return column.map(lambda value: re.sub(r"[0-9]+", lambda digits: digits[0].zfill(20), str(value)))
