"""A result as a JSON value. `docs/guide/results.md` describes the format."""

import json
from dataclasses import asdict, fields, replace
from typing import Any

from upk_solve.formats.graphs.graph_json import graph_from_json, graph_to_json
from upk_solve.values.collector import collector_paused
from upk_solve.values.details import drawing_from_json, drawing_to_json, json_names
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph, is_count
from upk_solve.values.options import Options
from upk_solve.values.result import Drawing, Result, Status, Stop

FORMAT = 1

_text = json.JSONEncoder(separators=(",", ":")).encode


def result_line(result: Result) -> str:
    """The text of `result_to_json`. Packed edges go into it without a list for each point."""
    graph, drawing = result.graph, result.drawing
    if graph is None or drawing is None or drawing.packed is None:
        return _text(result_to_json(result))
    document = result_to_json(replace(result, drawing=Drawing(drawing.vertices, ())))
    routes = (
        ("[%d,%d]," * (len(numbers) // 2) % tuple(numbers))[:-1] for numbers in drawing.packed.numbers()
    )
    edges = ",".join(f"[{route}]" for route in routes)
    members = {key: _text(value) for key, value in document.items()}
    members["drawing"] = f'{{"vertices":{_text(document["drawing"]["vertices"])},"edges":[{edges}]}}'
    return "{" + ",".join(f'"{key}":{text}' for key, text in members.items()) + "}"


@collector_paused()
def result_to_json(result: Result) -> dict[str, Any]:
    graph, drawing = result.graph, result.drawing
    document = {
        "format": FORMAT,
        "name": result.name,
        "status": result.status.value,
        "k": result.k,
        "lower": result.lower,
        "upper": result.upper,
        "total_crossings": result.total_crossings and list(result.total_crossings),
        "trace": list(map(list, result.trace)) if result.k is None else None,
        "message": result.message,
        "stop": result.stop and result.stop.value,
        "seconds": round(result.seconds, 6),
        "method": result.method,
        "graph": graph and graph_to_json(graph),
        "drawing": graph and drawing and drawing_to_json(drawing, json_names(graph)),
        "crossings": None if result.crossings is None else list(map(list, result.crossings)),
        "obstruction": None if result.obstruction is None else list(result.obstruction),
        "details": dict(result.details),
        "options": asdict(result.options),
        "statistics": {name: round(value, 6) for name, value in sorted(result.statistics.items())},
        "versions": dict(result.versions),
    }
    optional = ("k", "total_crossings", "trace", "message", "stop", "crossings", "obstruction")
    return {key: value for key, value in document.items() if value is not None or key not in optional}


@collector_paused()
def result_from_json(document: object) -> Result:
    """Checks the shape only. Whether the claims hold is for `verify` to say."""
    if not isinstance(document, dict) or "format" not in document or "status" not in document:
        raise InputError('this is not a result: it has no "format" and "status"')
    if document["format"] != FORMAT:
        raise InputError(f"the result has format {document['format']!r}; this version reads format {FORMAT}")

    def field(key: str, kind: Any, default: Any = None) -> Any:
        value = document.get(key)
        if value is None:
            return default
        if not (is_count(value) if kind is int else isinstance(value, kind)):
            raise InputError(f'the result has a malformed "{key}"')
        return value

    if document["status"] not in list(Status) or document.get("stop") not in [None, *Stop]:
        raise InputError('the result has an unknown "status" or "stop"')
    graph = None if document.get("graph") is None else graph_from_json(document["graph"])
    if graph is None and document["status"] != Status.ERROR:
        raise InputError('the result has no "graph"')
    obstruction = field("obstruction", list)
    if obstruction and not all(is_count(e) and graph and e < len(graph.edges) for e in obstruction):
        raise InputError('the result has a malformed "obstruction"')
    crossings = field("crossings", list)
    if crossings and not all(_is_pair_of_edges(pair, graph) for pair in crossings):
        raise InputError('the result has a malformed "crossings"')
    trace = field("trace", list, [])
    if not all(map(_is_trace_entry, trace)):
        raise InputError('the result has a malformed "trace"')
    if (total := field("total_crossings", list)) is not None and not (
        len(total) == 2 and all(map(is_count, total))
    ):
        raise InputError('the result has a malformed "total_crossings"')
    drawing = field("drawing", dict)
    known = {option.name for option in fields(Options)}
    return Result(
        name=field("name", str, ""),
        status=Status(document["status"]),
        k=field("k", int),
        lower=field("lower", int, 0),
        upper=field("upper", int),
        graph=graph,
        drawing=None if drawing is None or graph is None else drawing_from_json(drawing, graph),
        obstruction=None if obstruction is None else tuple(obstruction),
        message=field("message", str),
        stop=Stop(document["stop"]) if document.get("stop") else None,
        seconds=field("seconds", int | float, 0.0),
        method=field("method", str, ""),
        options=Options(**{key: value for key, value in field("options", dict, {}).items() if key in known}),
        details=field("details", dict, {}),
        statistics=field("statistics", dict, {}),
        versions=field("versions", dict, {}),
        total_crossings=total and tuple(total),
        trace=tuple(map(tuple, trace)),
        crossings=None if crossings is None else tuple(map(tuple, crossings)),
    )


def _is_pair_of_edges(pair: object, graph: Graph | None) -> bool:
    count = len(graph.edges) if graph else 0
    return isinstance(pair, list) and len(pair) == 2 and all(is_count(e) and e < count for e in pair)


def _is_trace_entry(entry: object) -> bool:
    match entry:
        case [int() | float(), lower, upper]:
            return is_count(lower) and (upper is None or is_count(upper))
    return False
