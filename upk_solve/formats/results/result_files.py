"""Results in files: reading those of a call or a store, and adding to a file one whole line at a time."""

import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import pairwise
from pathlib import Path

from upk_solve.formats.reading import Unreadable
from upk_solve.formats.results.answer_json import Stored, stored_from_json
from upk_solve.formats.results.proof_paths import for_a_file, from_a_file
from upk_solve.formats.results.result_json import result_line
from upk_solve.formats.text.json_text import numbered_values
from upk_solve.formats.text.source import PathName, label_of, open_source, read_text
from upk_solve.runtime.whole_files import replacing
from upk_solve.values.errors import InputError
from upk_solve.values.graph import show
from upk_solve.values.result import Result

RESULT_SUFFIXES = (".json", ".jsonl")


def read_results(inputs: Iterable[PathName]) -> Iterator[Result | Unreadable]:
    refused = set()
    for item in read_stored(inputs):
        if isinstance(item, Result | Unreadable):
            yield item
        elif item.name not in refused:
            refused.add(item.name)
            cause = "these are answers of `upk ask` or `upk states`, which draw them with -o"
            yield Unreadable(item.name, f"{show(item.name)}: {cause}")


def read_stored(inputs: Iterable[PathName]) -> Iterator[Stored | Unreadable]:
    """A run store is a folder of `.jsonl` files whose lines hold a result under the key "result"."""
    for path in inputs:
        if not Path(path).is_dir():
            yield from _results_in(path)
            continue
        files = sorted(file for file in Path(path).rglob("*.json*") if file.suffix in RESULT_SUFFIXES)
        if not files:
            yield Unreadable(Path(path).name, f"{label_of(path)}: there are no results in this folder")
        is_store = any(file.suffix == ".jsonl" for file in files)
        for file in files:
            # A store keeps other JSON too, and the last line of a log may be a write that was cut off.
            for item in _results_in(file, skip_torn=True):
                if not isinstance(item, Unreadable) or not (is_store and file.suffix == ".json"):
                    yield item


def _results_in(path: PathName, *, skip_torn: bool = False) -> Iterator[Stored | Unreadable]:
    def unreadable(error: object) -> Unreadable:
        label = f"{label_of(path)}: "
        return Unreadable(Path(path).stem, label + str(error).removeprefix(label))

    empty = not skip_torn
    try:
        for line, text in _documents(path, skip_torn):
            try:
                for start, value in numbered_values(text, line):
                    empty = False
                    try:
                        yield from_a_file(stored_from_json(_unwrapped(value)), path)
                    except InputError as error:
                        yield unreadable(f"line {start}: {error}")
            except InputError as error:
                empty = False
                yield unreadable(error)
        if empty:
            yield unreadable("there is no result in it")
    except InputError as error:
        yield unreadable(error)


def _unwrapped(value: object) -> object:
    """A record of a store holds its result under "result", and says nothing about the answer beside it."""
    if not (isinstance(value, dict) and "result" in value):
        return value
    if beside := sorted(
        value.keys() & {"status", "lower", "upper", "k", "graph", "drawing", "answer", "states"}
    ):
        raise InputError(f'it has both "{beside[0]}" and a nested "result", so it is unclear which counts')
    return value["result"]


def _documents(path: PathName, skip_torn: bool) -> Iterator[tuple[int, str]]:
    """Pieces of text with their line numbers. A log is read line by line, so it may be of any size."""
    if Path(path).suffix != ".jsonl":
        yield 1, read_text(path)
        return
    with open_source(path) as source:
        lines = source.lines()
        if skip_torn and not _ends_in_newline(Path(path)):
            lines = (line for line, _ in pairwise(lines))
        yield from ((number, text if isinstance(text, str) else "\ufffd") for number, text in lines)


def _ends_in_newline(path: Path) -> bool:
    with path.open("rb") as stream:
        stream.seek(max(path.stat().st_size - 1, 0))
        return stream.read(1) == b"\n"


class ResultLog:
    """A file that gains one result at a time. An older file of that name goes only with the first result."""

    def __init__(self, path: PathName) -> None:
        self._path = Path(path)
        self._started = False

    def add(self, result: Result) -> None:
        line = f"{result_line(for_a_file(result, self._path))}\n".encode()
        if not self._started:
            with replacing(self._path) as stream:
                stream.write(line)
            self._started = True
            return
        whole = None
        try:
            whole = self._path.stat().st_size
            with self._path.open("ab") as stream:
                stream.write(line)
        except BaseException as error:
            if whole is not None:
                with suppress(OSError):
                    os.truncate(self._path, whole)
            if isinstance(error, OSError):
                raise InputError(f"cannot write {show(self._path)}: {error.strerror}") from error
            raise
