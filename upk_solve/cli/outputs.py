"""Where results go: standard output, and the files of `-o`."""

import os
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import nullcontext
from dataclasses import replace
from functools import cache, partial
from itertools import chain, islice
from pathlib import Path
from typing import Any, TypeVar

from upk_solve.cli.terminal import Exit, ProgressLine, complain, exit_status, gravest
from upk_solve.evidence.proof import basis_in_words
from upk_solve.formats.reading import Unreadable
from upk_solve.formats.results.proof_paths import for_a_file
from upk_solve.formats.results.result_files import RESULT_SUFFIXES, ResultLog
from upk_solve.formats.results.result_json import result_line
from upk_solve.model.claims.parsing import Vocabulary
from upk_solve.pictures import DIRECTIONS, PICTURE_FORMATS, EdgeStyle, Picture
from upk_solve.pictures.subject import has_picture
from upk_solve.runtime.signals import reacting
from upk_solve.runtime.whole_files import file_stem, replacing
from upk_solve.search.continuing import owes_proof
from upk_solve.values.details import TOTAL_PROOF
from upk_solve.values.errors import InputError
from upk_solve.values.graph import show, show_edge, show_size
from upk_solve.values.result import Result, Status, Stop
from upk_solve.values.wording import conditions
from upk_solve.verification.crossings import with_crossings
from upk_solve.verification.stored import holds_proof

T = TypeVar("T")
_PLACEHOLDER = "{name}"
_MOST_EDGES_SHOWN = 200
_WHAT_IS_WRITTEN = "the results (.json) or a picture (.svg, .pdf, ...); {name} stands for the graph's name"


def add_output_arguments(
    parser: ArgumentParser, written: str = _WHAT_IS_WRITTEN, *, drawing_is_optional: bool = True
) -> None:
    add = parser.add_argument_group("output").add_argument
    add("-o", "--output", action="append", default=[], metavar="FILE", help=f"write {written}")
    add("--json", action="store_true", help="print one JSON object a line")
    add("--crossings", action="store_true", help="list the pairs of edges that cross in each drawing")
    if drawing_is_optional:
        add("--no-drawing", action="store_true", help="leave the drawing, though verified, out of the JSON")
    add_picture_arguments(add)


def add_picture_arguments(add: Callable[..., object]) -> None:
    add("--no-labels", action="store_true", help="leave all text out of pictures")
    add(
        "--direction",
        choices=DIRECTIONS,
        default="up",
        help="where the edges point in pictures (default: up); file: as the graph's file says",
    )


def picture_keywords(arguments: Namespace) -> dict[str, Any]:
    return {"labels": not arguments.no_labels, "direction": arguments.direction}


def unread(item: Unreadable) -> Result:
    return Result(name=item.name, status=Status.ERROR, stop=Stop.BAD_INPUT, message=item.message)


def summary(result: Result) -> str:
    """A result in words, without its name."""
    if result.status is Status.OPTIMAL:
        return f"lcr = {result.upper}"
    if result.status is Status.BOUNDED:
        return (
            f"lcr >= {result.lower}" if result.upper is None else f"{result.lower} <= lcr <= {result.upper}"
        )
    return f"{result.status} for k = {result.k}"


def total_in_words(result: Result) -> str:
    if result.total_crossings is None:
        return ""
    lower, upper = result.total_crossings
    rest = "the fewest" if lower == upper else f"at least {lower:,} needed"
    return f", {upper:,} crossing{'s' * (upper != 1)} in all ({rest})"


class Files:
    """The files that one call writes. Whatever can be found wrong with them is, before any work is done."""

    def __init__(self, patterns: list[str], inputs: Iterable[str] = (), **keywords: Any) -> None:
        """The `keywords` are those of `Picture`."""
        self._patterns = patterns
        self.pictures = [pattern for pattern in patterns if Path(pattern).suffix.lower() in PICTURE_FORMATS]
        self._keywords = keywords
        self.has_stored = False
        """Whether the last result is in a JSON file."""
        self._logs: dict[Path, ResultLog] = {}
        self._stems: set[str] = set()
        self._inputs = {Path(name).resolve() for name in inputs} if patterns else set()
        for pattern in patterns:
            path = Path(pattern)
            if path.suffix.lower() not in (*RESULT_SUFFIXES, *PICTURE_FORMATS):
                choices = " ".join((*RESULT_SUFFIXES, *PICTURE_FORMATS))
                raise InputError(f"cannot write {show(pattern)}: the suffix must be one of {choices}")
            self._check(path)

    def admit(self, items: Iterable[T]) -> Iterator[T]:
        """Passes the items on, unless there are several and their pictures would overwrite one another."""
        rest = iter(items)
        single = [pattern for pattern in self.pictures if _PLACEHOLDER not in pattern]
        ahead = list(islice(rest, 2 if single else 0))
        if len(ahead) > 1:
            example = Path(single[0]).with_stem(_PLACEHOLDER)
            raise InputError(f"a picture holds one graph; for several, write -o '{example}'")
        return chain(ahead, rest)

    def write(
        self, result: Result, *, stored: Result | None = None, styles: Mapping[int, EdgeStyle] | None = None
    ) -> Exit:
        """`stored` is what goes into JSON files, where that is less than the result."""
        status = Exit.ANSWERED
        progress = ProgressLine()

        def report(step: str) -> None:
            progress.text = f"{show(result.name or 'graph')}: picture: {step}"

        self.has_stored = False
        picture = cache(partial(Picture, result, styles=styles, report=report, **self._keywords))
        with progress if self.pictures else nullcontext():
            for path in self.paths(result.name):
                try:
                    self._check(path)
                    if path.suffix.lower() in RESULT_SUFFIXES:
                        self._logs.setdefault(path, ResultLog(path)).add(result if stored is None else stored)
                        self.has_stored = True
                    elif has_picture(result):
                        with reacting(None):
                            _write_picture(picture(), path, report)
                    elif result.status is not Status.ERROR:
                        complain(f"{show(result.name)}: there is no drawing, so {show(path)} is not written")
                except InputError as error:
                    complain(str(error))
                    status = Exit.BAD_INPUT
                except KeyboardInterrupt:
                    self._give_up_pictures()
                    raise
        return status

    def paths(self, name: str) -> list[Path]:
        """Those of the next graph. Pictures come last, so that Ctrl-C during one loses no result."""
        stem = self._unused_stem(name)
        patterns = sorted(self._patterns, key=self.pictures.__contains__)
        return [Path(pattern.replace(_PLACEHOLDER, stem)) for pattern in patterns]

    def _give_up_pictures(self) -> None:
        """The results that other jobs still hand in are then stored without delay."""
        self._patterns = [pattern for pattern in self._patterns if pattern not in self.pictures]
        self.pictures = []

    def _check(self, path: Path) -> None:
        if path.resolve() in self._inputs:
            raise InputError(f"cannot write {show(path)}: it is also an input")
        if not path.parent.is_dir():
            raise InputError(f"cannot write {show(path)}: there is no folder {show(path.parent)}")
        if path.is_dir() or not os.access(path if path.exists() else path.parent, os.W_OK):
            raise InputError(
                f"cannot write {show(path)}: it is {'a folder' if path.is_dir() else 'read-only'}"
            )

    def _unused_stem(self, name: str) -> str:
        base = stem = file_stem(name)
        copies = 1
        while stem.casefold() in self._stems:
            stem = f"{base}-{(copies := copies + 1)}"
        if any(_PLACEHOLDER in pattern for pattern in self._patterns):
            self._stems.add(stem.casefold())
        return stem


def _write_picture(picture: Picture, path: Path, report: Callable[[str], None]) -> None:
    report(f"writing {show(path)}")
    content = picture.rendered(path.suffix)
    with replacing(path) as stream:
        stream.write(content)


class Reporter:
    """Prints and writes each result as `add_output_arguments` was told, and keeps the exit status."""

    def __init__(self, arguments: Namespace) -> None:
        self._arguments = arguments
        self.files = Files(arguments.output, getattr(arguments, "inputs", ()), **picture_keywords(arguments))
        self.status: int = Exit.ANSWERED

    def report(self, result: Result) -> None:
        result = with_crossings(result) if self._arguments.crossings else result
        stored = replace(result, drawing=None) if self._arguments.no_drawing else result
        if result.status is Status.ERROR or result.stop in (Stop.BAD_INPUT, Stop.CRASHED):
            complain(f"{show(result.name)}: {result.message}" if result.graph else str(result.message))
        try:
            if self._arguments.json:
                print(result_line(for_a_file(stored)), flush=True)
            elif result.status is not Status.ERROR:
                print("\n".join(_lines(result)), flush=True)
        finally:  # The files keep the result even if standard output is gone.
            written = Exit.OPEN
            try:
                written = self.files.write(result, stored=stored)
            finally:
                self.status = gravest((self.status, exit_status(result), written))
                if written and not (self.files.has_stored or self._arguments.json):
                    complain(f"{show(result.name or 'graph')}: no file holds the result, so it is printed")
                    print(result_line(for_a_file(stored)), flush=True)


def crossing_lines(result: Result, indent: str = "  ") -> Iterator[str]:
    """Each crossing is written as a claim, so that it can be pasted into `upk ask`."""
    if result.crossings is not None and result.graph is not None:
        edge = Vocabulary(result.graph).edge
        yield f"{indent}crossings: {len(result.crossings):,}"
        yield from (f"{indent}  cross({edge(e)}, {edge(f)})" for e, f in result.crossings)


def _lines(result: Result) -> Iterator[str]:
    size = show_size(result.graph) if result.graph else ""
    remarks = "; ".join(filter(None, (size, result.message or result.method, f"{result.seconds:.2f} s")))
    statement = summary(result) + conditions(result.graph, result.options) + total_in_words(result)
    yield f"{show(result.name or 'graph')}: {statement}  ({remarks})"
    if result.status is Status.NO and "reason" in result.details:
        yield f"  {result.details.get('condition', 'reason')}: {result.details['reason']}"
    for key in ("block", "witness") if result.status is Status.NO else ("circular_order",):
        if names := result.details.get(key):
            more = f" ... ({len(names)} in all)" if len(names) > 30 else ""
            yield f"  {key.replace('_', ' ')}: {' '.join(map(show, names[:30]))}{more}"
    yield from crossing_lines(result)
    if result.details.get("lower_taken_over"):
        yield "  the lower bound is taken over from the stored result"
    if "taken_on_trust" in result.details and owes_proof(result):
        yield f"  the lower bound is taken on trust from {show(result.details['taken_on_trust'])}"
    if result.obstruction is not None and holds_proof(result.details):
        hubs, leaves = (result.details["lower_bound"][key] for key in ("hubs", "leaves"))
        names = " ".join(show(result.graph.vertices[v]) for v in hubs) if result.graph else ""
        yield f"  counted: paths from {len(hubs)} hubs to {len(leaves)} leaves must cross; the hubs: {names}"
    if result.obstruction is not None and result.graph is not None:
        quality = "edge-minimal" if result.details.get("obstruction_minimal") else "may not be minimal"
        edges = [show_edge(result.graph.edges[e]) for e in result.obstruction[:_MOST_EDGES_SHOWN]]
        more = ", ..." * (len(result.obstruction) > _MOST_EDGES_SHOWN)
        yield f"  obstruction, {len(result.obstruction)} edges, {quality}: {', '.join(edges)}{more}"
    if proof := result.details.get("proof"):
        basis = f" ({basis_in_words(proof)})" if "encoding" in proof else ""
        yield f"  proof of the no for k = {proof['k']}: {proof_path(proof)}{basis}"
    if proof := result.details.get(TOTAL_PROOF):
        yield f"  proof that fewer crossings are not enough: {proof_path(proof)}"


def proof_path(reference: Mapping[str, Any]) -> str:
    return f"{show(os.path.relpath(Path(reference['folder'], reference['stem'])))}.*"
