"""A folder from which a search goes on, however the last one ended. See `docs/guide/long-runs.md`."""

import json
import logging
import threading
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from time import monotonic
from typing import Any

from upk_solve.evidence.proof_files import prepare_folder
from upk_solve.formats.reading import Unreadable
from upk_solve.formats.results.result_files import ResultLog, read_results
from upk_solve.runtime.signals import reacting
from upk_solve.runtime.whole_files import replacing
from upk_solve.search.answering import answer
from upk_solve.search.options import check_question
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph, show
from upk_solve.values.options import Options
from upk_solve.values.problem import digest
from upk_solve.values.question import Question
from upk_solve.values.result import Result, Status
from upk_solve.values.wording import conditions

FORMAT = 1
_SECONDS_BETWEEN_LOOKS, _SECONDS_BETWEEN_WRITES = 1, 15


class Checkpoint:
    """Making one raises `InputError` if the folder belongs to another question."""

    def __init__(self, folder: Path, graph: Graph, k: int | None, options: Options) -> None:
        check_question(k, options)
        self._folder, self._file, self._graph, self._k = folder, folder / "result.json", graph, k
        question = Question.about(graph, options, k)
        words = (
            f"{'lcr' if k is None else f'k = {k}'} of {graph.name or 'a graph'}{conditions(graph, options)}"
        )
        claim(self._file, [digest(question.at(0)), digest(question.at(1)), k], words)
        self.stored = self._read()
        """The best result so far. Its seconds and its trace cover all runs."""
        self._latest = self._written = self.stored
        self._file_time = self._modified()
        self._has_warned = False

    def answer(
        self, options: Options, watch: Callable[[Result], None] | None = None, **keywords: Any
    ) -> Result:
        """Takes the keywords of `answer`. What is stored goes before a `start` that is no better."""
        began, ended = monotonic(), threading.Event()

        def note(result: Result) -> None:
            self._latest = result
            if watch:
                watch(result)

        def keep_writing() -> None:
            due = began + _SECONDS_BETWEEN_WRITES
            while not ended.wait(_SECONDS_BETWEEN_LOOKS):
                latest, is_due = self._latest, monotonic() > due
                if latest is not None and (is_due or _is_ahead(latest, self._written)):
                    self._write(replace(latest, seconds=monotonic() - began))
                    due = monotonic() + _SECONDS_BETWEEN_WRITES

        if self.stored is not None and not _is_ahead(keywords.get("start"), self.stored):
            keywords["start"] = self.stored
        (writer := threading.Thread(target=keep_writing, daemon=True)).start()
        try:
            result = answer(
                self._graph, self._k, options, cubes=self._folder / "cubes", watch=note, **keywords
            )
        finally:
            ended.set()
        with reacting(lambda: None):
            writer.join()
            if result.status is not Status.ERROR:
                self._write(result)
        return result

    def over_all_runs(self, result: Result) -> Result:
        if (before := self.stored) is None:
            return result
        later = [(before.seconds + seconds, *bounds) for seconds, *bounds in result.trace]
        known = {entry[1:] for entry in before.trace}
        trace: Any = (*before.trace, *(entry for entry in later if entry[1:] not in known))
        return replace(result, seconds=before.seconds + result.seconds, trace=trace)

    def _read(self) -> Result | None:
        stored = next(read_results([self._file]), None) if self._file.exists() else None
        if isinstance(stored, Unreadable):
            raise InputError(f"{stored.message}; remove that file to go on without its bounds")
        return stored

    def _modified(self) -> int | None:
        return self._file.stat().st_mtime_ns if self._file.exists() else None

    def _write(self, result: Result) -> None:
        """A full disk must not end the search, and what another job has written must not be lost."""
        try:
            if self._modified() != self._file_time:
                self._written, self._file_time = self._read(), self._modified()
            if not _is_ahead(self._written, result):
                ResultLog(self._file).add(self.over_all_runs(result))
                self._written, self._file_time = result, self._modified()
        except (InputError, OSError) as error:
            if not self._has_warned:
                logging.getLogger("upk_solve").warning("the checkpoint is not kept up: %s", error)
            self._has_warned = True


def claim(file: Path, question: list[Any], words: str) -> None:
    """Makes the folder of `file` the checkpoint of this question, unless it is that of another."""
    folder = file.parent
    prepare_folder(folder)
    path, name = folder / "checkpoint.json", show(folder)
    if not path.exists():
        if file.exists() and not path.exists():  # Another job may have come in between.
            raise InputError(f"{name} holds a {file.name} but is no checkpoint; choose another folder")
        with replacing(path) as stream:
            stream.write(json.dumps({"format": FORMAT, "question": question, "words": words}).encode())
    try:
        stored = json.loads(path.read_bytes())
        version = stored["format"]
        theirs, their_words = (stored["question"], stored["words"]) if version == FORMAT else (None, "")
    except (OSError, ValueError, LookupError, TypeError, RecursionError) as error:
        raise InputError(f"{show(path)} is damaged; remove the folder or choose another") from error
    if version != FORMAT:
        raise InputError(f"{name} has format {version!r}; this version reads format {FORMAT}")
    if theirs != question:
        raise InputError(
            f"{name} is the checkpoint of another question ({show(their_words)}); choose another"
        )


def _is_ahead(one: Result | None, other: Result | None) -> bool:
    """In either bound."""
    if one is None or other is None:
        return one is not None and (one.lower > 0 or one.upper is not None)
    if one.upper == other.upper and one.total_crossings and other.total_crossings:
        return one.lower > other.lower or one.total_crossings[1] < other.total_crossings[1]
    return one.lower > other.lower or (
        one.upper is not None and (other.upper is None or one.upper < other.upper)
    )


def answer_from(
    folder: Path | None, graph: Graph, k: int | None, options: Options, **keywords: Any
) -> Result:
    """`answer`, with a checkpoint if there is a folder."""
    if folder is None:
        return answer(graph, k, options, **keywords)
    return Checkpoint(folder, graph, k, options).answer(options, **keywords)
