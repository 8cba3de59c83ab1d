"""Results, pictures and models to and from files."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Unpack

from upk_solve.api.keywords import Keywords, PathName, checked_k, prepared
from upk_solve.evidence.audit import Auditor
from upk_solve.evidence.checking import check_choice
from upk_solve.evidence.checks import Audit
from upk_solve.evidence.claim_audit import audit_any
from upk_solve.formats.graphs.networkx_graphs import as_graph
from upk_solve.formats.reading import Unreadable
from upk_solve.formats.results.answer_json import Stored, stored_line
from upk_solve.formats.results.proof_paths import for_a_file
from upk_solve.formats.results.result_files import read_stored
from upk_solve.pictures import EdgeStyle, Picture, check_suffix
from upk_solve.runtime.whole_files import replacing
from upk_solve.search.options import check_question
from upk_solve.values.answers import Answer
from upk_solve.values.errors import InputError
from upk_solve.values.result import Result
from upk_solve.workbench.picture import picture_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def draw(
    result: Stored | Sequence[Answer],
    path: PathName,
    *,
    styles: Mapping[int, EdgeStyle] | None = None,
    labels: bool = True,
    direction: str = "up",
) -> None:
    """Writes a picture of the result in the format that the suffix names.

    Edges point in the `direction` up, down, right or left, or with `file` as the graph's file says.
    What `ask` or `states` returned is shown as its drawings side by side, which take no `styles`.
    """
    if hasattr(path, "add_collection"):
        raise InputError("draw writes a file; plot(result, ax) draws into Matplotlib axes")
    check_suffix(suffix := Path(path).suffix)
    content = _picture(result, styles, labels, direction).rendered(suffix)
    with replacing(path) as stream:
        stream.write(content)


def plot(
    result: Stored | Sequence[Answer],
    ax: "Axes | None" = None,
    *,
    styles: Mapping[int, EdgeStyle] | None = None,
    labels: bool = True,
    direction: str = "up",
) -> "Axes":
    """Draws what `draw` would write into Matplotlib axes, by default the current ones, and returns them.

    Their coordinates are then those of `positions`.
    """
    picture = _picture(result, styles, labels, direction)
    if ax is None:
        from matplotlib import pyplot

        ax = pyplot.gca()
    picture.plot(ax)
    return ax


def _picture(
    result: Stored | Sequence[Answer], styles: Mapping[int, EdgeStyle] | None, labels: bool, direction: str
) -> Picture:
    if isinstance(result, Result):
        return Picture(result, styles=styles, labels=labels, direction=direction)
    if styles:
        raise InputError("in a picture of answers, the claims decide how the edges look")
    return picture_of([result] if isinstance(result, Answer) else result, labels=labels, direction=direction)


def save(results: Stored | Iterable[Stored], path: PathName) -> None:
    """Writes results, or the answers of `ask` and `states`, as JSON, one a line."""
    with replacing(path) as stream:
        for result in results if isinstance(results, Iterable) else [results]:
            stream.write(f"{stored_line(for_a_file(result, path))}\n".encode())


def load(path: PathName) -> list[Any]:
    """The results or answers in a file or a folder, as stored. `verify` checks them."""
    results = []
    for item in read_stored([path]):
        if isinstance(item, Unreadable):
            raise InputError(item.message)
        results.append(item)
    return results


def verify(
    result: Stored, *, proof: PathName | None = None, checker: str | None = None, graph: Any = None
) -> Audit:
    """Checks each drawing from its coordinates, and each stored proof. It also takes an `Answer` or `States`.

    `proof` is the folder of the proof, where it is no longer where it was written. `checker` is `built-in` or
    `drat-trim`; by default the first checks the proof, and the second as well if it is on the PATH.
    With `graph`, it fails unless the result is about that graph.
    """
    check_choice(checker)
    return audit_any(result, Auditor(proof, checker), None if graph is None else as_graph(graph))


def certify(result: Result, folder: PathName, *, time_limit: float | None = None) -> str:
    """Writes a folder that its own `check.py` checks without upk-solve. Returns what it will say."""
    from upk_solve.api.certificates import write_certificate

    return write_certificate(result, Path(folder), time_limit)


def encode(
    graph: Any, k: int, path: PathName, *, order: Sequence[Any] | None = None, **keywords: Unpack[Keywords]
) -> None:
    """Writes the model for an outside solver, as `.cnf`, `.smt2`, `.pb` or `.pbtxt`.

    `order` is the vertical order, bottom first, for an encoding such as `levels` that needs one.
    """
    from upk_solve.api.outside_solvers import write_model

    checked, options = prepared(graph, keywords)
    check_question(checked_k(k), options)
    if options.parameters:
        names = ", ".join(options.parameters)
        warnings.warn(f"a model file holds no parameters; give {names} to the outside solver", stacklevel=2)
    if advice := write_model(checked, k, options, order, Path(path)):
        warnings.warn(advice, stacklevel=2)


def decode(model: PathName, answer: PathName, *, encoding: str | None = None) -> Result:
    """The result that an outside solver's answer to a model from `encode` stands for.

    A model by `FILE.py:CLASS` needs that `encoding` again, since no file may name code to run.
    """
    from upk_solve.api.outside_solvers import read_answer

    return read_answer(Path(model), answer, encoding)
