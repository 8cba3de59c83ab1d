"""`encode` and `decode`: the way to an outside solver and back.

The model file says which question it stands for, so `decode` rebuilds the model from the file alone.
"""

import base64
import hashlib
import json
import sys
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import Any

from upk_solve.backends.files import MODEL_FORMATS, Answer, answer_in, model_file, note_of
from upk_solve.drawing.certified import certified_result
from upk_solve.drawing.sweep import fits
from upk_solve.formats.graphs.graph_json import graph_from_json, graph_to_json
from upk_solve.formats.text.source import PathName, label_of
from upk_solve.methods.exact import OUTER_ENCODING
from upk_solve.methods.outer import OuterTester
from upk_solve.methods.solving import RELAXATION
from upk_solve.model import Context, Encoding, Model
from upk_solve.model.plugins import ENCODINGS, is_foreign, load_encoding, names_code
from upk_solve.runtime.versions import versions
from upk_solve.runtime.whole_files import replacing
from upk_solve.values.errors import InputError, LimitExceeded, Unsupported
from upk_solve.values.graph import Graph, show, show_edge
from upk_solve.values.options import AUTO, Options
from upk_solve.values.result import Result, Status, Stop
from upk_solve.values.rules import UNSIMPLIFIED, active_rules

__all__ = ["MODEL_FORMATS", "read_answer", "write_model"]

_FORMAT = 1
_LARGE_MODEL_MB = 3
_SINCE_THE_FIRST_RELEASE = {"heights", "adjacent-crossings", "clusters", "near-hubs"}
_EXACT_IN_ONE_MODEL = "subdivision"
_SMALLER = (
    f"The encoding {RELAXATION} gives a far smaller one: its no is exact, but its yes may hold no drawing"
)


def write_model(
    graph: Graph, k: int, options: Options, order: Sequence[Any] | None, path: Path
) -> str | None:
    """Returns advice, if the default has given a large model."""
    suffix = _model_suffix(path)
    if options.fewest_crossings:
        raise InputError("an exported model has no objective, so it takes no fewest_crossings")
    if is_default := options.encoding == AUTO:
        options = replace(options, encoding=OUTER_ENCODING if options.outer else _EXACT_IN_ONE_MODEL)
    if options.encoding == OuterTester.name:
        raise InputError(f"{OuterTester.name} is an algorithm and has no model; use {OUTER_ENCODING}")
    numbered = None if order is None else _numbered_order(graph, order)
    has_smaller = is_default and not options.outer
    try:
        encoding = _built(graph, k, options, numbered, rules := active_rules(options))
    except LimitExceeded as error:
        error.args = (f"{error}. {_SMALLER}",) if has_smaller else error.args
        raise
    asked: dict[str, object] = {**options.variant, "encoding": options.encoding, "rules": options.rules}
    if options.encoding_parameters:
        asked["encoding_parameters"] = dict(options.encoding_parameters)
    note = {
        "format": _FORMAT,
        "graph": graph_to_json(graph),
        "k": k,
        "options": asked,
        "order": numbered,
        "rules": sorted(rules),
        "digest": _digest(encoding.model),
        "version": versions()["upk-solve"],
    }
    word = base64.urlsafe_b64encode(json.dumps(note).encode()).decode() + "."
    with replacing(path) as stream:
        stream.writelines(model_file(encoding.model, suffix, word))
    if has_smaller and (megabytes := path.stat().st_size / 1e6) > _LARGE_MODEL_MB:
        return f"this model takes {megabytes:,.0f} MB. {_SMALLER}"
    return None


def read_answer(model_path: Path, answer_path: PathName, name: str | None) -> Result:
    """`name` is that of the encoding, where the user gives it."""
    suffix = _model_suffix(model_path)
    where: PathName = model_path
    try:
        graph, k, options, encoding = _rebuilt(note_of(_content(model_path)), name)
        where = answer_path
        return _result(graph, k, options, encoding, answer_in(_content(answer_path), suffix))
    except InputError as error:
        raise InputError(f"{label_of(where)}: {error}") from error


def _content(path: PathName) -> bytes:
    try:
        return sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()
    except OSError as error:
        raise InputError(str(error.strerror).lower()) from error


def _rebuilt(word: str, name: str | None) -> tuple[Graph, int, Options, Encoding]:
    try:
        note = json.loads(base64.urlsafe_b64decode(word))
        graph, k, options = graph_from_json(note["graph"]), note["k"], Options(**note["options"])
        if name is None and names_code(options.encoding):
            raise InputError(f"no file may run code; to allow it, give the encoding {show(options.encoding)}")
        options = replace(options, encoding=name or options.encoding)
        for rules in _possible_rules(note, options):
            encoding = _built(graph, k, options, note["order"], rules)
            if (note["format"], note["digest"]) == (_FORMAT, _digest(encoding.model)):
                return graph, k, options, encoding
        raise InputError(f"upk-solve {note['version']} built this model differently; encode it again")
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, RecursionError) as error:
        raise InputError("the note that `upk encode` put in the model is damaged") from error


def _possible_rules(note: Any, options: Options) -> list[frozenset[str]]:
    """Both releases that are called 0.1.0 stored only the user's words, and each read them in its own way."""
    if "rules" in note:
        return [frozenset(note["rules"])]
    rules = active_rules(options)
    return [rules, rules - _SINCE_THE_FIRST_RELEASE | {UNSIMPLIFIED}]


def _result(graph: Graph, k: int, options: Options, encoding: Encoding, answer: Answer) -> Result:
    method = f"{options.encoding}, outside solver"
    result = Result(
        name=graph.name,
        graph=graph,
        k=k,
        status=Status.UNKNOWN,
        method=method,
        options=options,
        versions=versions(),
    )
    if answer == "unknown":
        message = "the solver gave no answer"
    elif answer == "unsatisfiable":
        if encoding.refutes and not (encoding.needs_order and _has_several_orders(encoding)):
            trusted = {"taken_on_trust": options.encoding} if is_foreign(options.encoding, ENCODINGS) else {}
            return replace(result, status=Status.NO, lower=k + 1, details=trusted)
        message = f"the {options.encoding} model is unsatisfiable, but it may leave out drawings"
    elif not encoding.model.is_satisfied_by(answer):
        raise InputError("these values do not satisfy the model; are they complete, and for this model?")
    elif (sweep := encoding.decode(answer)) is not None and fits(encoding.problem, sweep):
        return certified_result(graph, sweep, k, method=method, options=options)
    else:
        message = (
            f"the {options.encoding} model is a relaxation, and this answer gives no drawing within k = {k}"
        )
    return replace(result, stop=Stop.INCONCLUSIVE, message=message)


def _built(
    graph: Graph, k: int, options: Options, order: list[int] | None, rules: frozenset[str]
) -> Encoding:
    problem = graph.problem(k, **options.variant)
    kind = load_encoding(options.encoding)
    try:
        kind.admit(problem)
    except Unsupported as error:
        raise Unsupported(f"{options.encoding} does not support this problem: {error}") from error
    if order is not None and not kind.needs_order:
        raise InputError(f"the {options.encoding} encoding takes no vertical order")
    vertical = (order or problem.topological_order) if kind.needs_order else None
    context = Context(order=vertical, rules=rules, parameters=options.encoding_parameters)
    encoding = kind(problem, Model(), context)
    encoding.build()
    return encoding


def _numbered_order(graph: Graph, order: Sequence[Any]) -> list[int]:
    by_text = {str(v): i for v, i in graph.index.items()}
    numbered = [graph.index.get(v, by_text.get(v, -1)) for v in order]
    if sorted(numbered) != list(range(len(graph.vertices))):
        raise InputError("the order must name each vertex exactly once")
    height = {graph.vertices[v]: y for y, v in enumerate(numbered)}
    for edge in graph.edges:
        if height[edge[0]] > height[edge[1]]:
            raise InputError(f"edge {show_edge(edge)} falls in the given order")
    return numbered


def _has_several_orders(encoding: Encoding) -> bool:
    order = encoding.problem.topological_order
    return not set(pairwise(order)) <= set(encoding.problem.edges)


def _model_suffix(path: Path) -> str:
    if (suffix := path.suffix.lower()) not in MODEL_FORMATS:
        raise InputError(f"{show(path)}: a model file ends in one of {' '.join(MODEL_FORMATS)}")
    return suffix


def _digest(model: Model) -> str:
    content = ([list(clause) for clause in model.clauses], model.at_mosts, [o.before for o in model.orders])
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()
