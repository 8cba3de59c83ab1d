"""Graphs from files, folders and standard input."""

import os
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from importlib import import_module
from itertools import chain, islice
from pathlib import Path
from typing import Unpack

from upk_solve.formats.archives import is_archive, members_of
from upk_solve.formats.detection import (
    BY_SUFFIX,
    FORMATS,
    READERS,
    format_of,
    is_clutter,
    stem_and_suffix,
)
from upk_solve.formats.graphs.changes import as_dag
from upk_solve.formats.graphs.rotations import with_rotation_from
from upk_solve.formats.read_options import ReadKeywords, ReadOptions
from upk_solve.formats.text.json_text import json_values
from upk_solve.formats.text.messages import shortened
from upk_solve.formats.text.source import Entry, PathName, label_of, open_source, read_text
from upk_solve.values.collector import collector_paused
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph
from upk_solve.values.notes import excerpt
from upk_solve.values.spelling import did_you_mean

__all__ = ["FORMATS", "Unreadable", "json_values", "read", "read_all", "read_text"]

_GENERIC_TITLE = re.compile(r"(g|graph|digraph|test|root)?\d*", re.IGNORECASE)


@dataclass(frozen=True)
class Unreadable:
    """Stands where a graph could not be read. `message` is one line that names the file and the cause."""

    name: str
    message: str


def read(path: PathName, **options: Unpack[ReadKeywords]) -> Graph:
    """The one graph in a file, or on standard input for "-". Anything else raises `InputError`.

    The options settle what the file leaves open, or change the graph; see docs/guide/input.md.
    """
    found = list(islice(read_all([path], **options), 2))
    for item in found:
        if isinstance(item, Unreadable):
            raise InputError(item.message)
    if len(found) > 1:
        raise InputError(f"{label_of(path)}: there are several graphs in it; read_all gives each of them")
    assert isinstance(found[0], Graph)
    return found[0]


def read_all(
    inputs: Iterable[PathName] | PathName, **options: Unpack[ReadKeywords]
) -> Iterator[Graph | Unreadable]:
    """Each graph of these files and folders, read when it is asked for. Bad options raise at once."""
    settings = ReadOptions(**options)
    if settings.format is not None:
        _format_named(settings.format)
    paths = [inputs] if isinstance(inputs, str | os.PathLike) else inputs
    return (item for path in paths for item in _graphs_at(path, settings))


def _format_named(name: str) -> str:
    known = name.lower() if name.lower() in READERS else BY_SUFFIX.get(f".{name.lower()}")
    if known is None:
        hint = did_you_mean(name, READERS)
        raise InputError(f"unknown format {excerpt(name)}{hint}; there are {', '.join(READERS)}")
    return known


def _graphs_at(path: PathName, options: ReadOptions) -> Iterator[Graph | Unreadable]:
    if path in ("-", "") or not os.path.isdir(path):  # noqa: PTH112 (Path.is_dir can raise)
        yield from _graphs_in_archive(path, options) if is_archive(path) else _graphs_in_file(path, options)
        return
    empty = True
    for item in _files_below(Path(path), set()):
        empty = False
        yield from [item] if isinstance(item, Unreadable) else _graphs_at(item, options)
    if empty:
        yield Unreadable(Path(path).name, f"{label_of(path)}: there are no graph files in this folder")


def _graphs_in_archive(path: PathName, options: ReadOptions) -> Iterator[Graph | Unreadable]:
    try:
        if not (members := members_of(path)):
            raise InputError("there are no graph files in this archive")
    except InputError as error:
        yield Unreadable(Path(path).name, f"{label_of(path)}: {shortened(str(error))}")
        return
    for name, content in members:
        yield from _graphs_in_file(f"{os.fspath(path)}/{name}", options, content)


def _files_below(folder: Path, seen: set[Path]) -> Iterator[Path | Unreadable]:
    if folder.resolve() in seen:  # A symbolic link has led back.
        return
    seen.add(folder.resolve())
    try:
        with os.scandir(folder) as listing:
            members = sorted(listing, key=lambda member: member.name)
    except OSError as error:
        yield Unreadable(folder.name, f"{label_of(folder)}: {str(error.strerror).lower()}")
        return
    for member in members:
        path = folder / member.name
        if is_clutter(path):
            continue
        if os.path.isdir(path):  # noqa: PTH112
            yield from _files_below(path, seen)
        elif os.path.isfile(path) or not os.path.exists(path):  # noqa: PTH110, PTH113 (a pipe would block)
            yield path


def _graphs_in_file(
    path: PathName, options: ReadOptions, content: bytes | None = None
) -> Iterator[Graph | Unreadable]:
    stem, suffix = ("stdin", "") if path == "-" else stem_and_suffix(Path(path))
    stem = stem.encode(errors="replace").decode()  # A file's name need not be valid text.
    entries = _entries(path, suffix, options, content)
    # To look ahead on a pipe would hold back an answer until the next graph arrives.
    is_pipe = content is None and (path == "-" or not os.path.isfile(path))  # noqa: PTH113
    ahead = list(islice(entries, 1 if is_pipe else 2))
    if not ahead:
        yield Unreadable(stem, f"{label_of(path)}: there is no graph in it")
    for number, entry in enumerate(chain(ahead, entries), 1):
        several = max(number, len(ahead)) > 1
        name = f"{stem}-{number}" if several else stem
        if (several or is_pipe) and not _GENERIC_TITLE.fullmatch(entry.title):
            name = entry.title
        try:
            with collector_paused():
                graph = as_dag(entry.build(name), options, label_of(path))
                graph = with_rotation_from(graph, options.rotation_from)
            yield graph
        except (InputError, MemoryError) as error:
            message = str(error) or "there is not enough memory to read it"
            if entry.line and (several or is_pipe) and not message.startswith("line "):
                message = f"line {entry.line}: {message}"
            yield Unreadable(name, f"{label_of(path)}: {shortened(message)}")


def _entries(path: PathName, suffix: str, options: ReadOptions, content: bytes | None) -> Iterator[Entry]:
    try:
        with open_source(path, options.charset, content) as source:
            name = _format_named(options.format) if options.format else format_of(source, suffix)
            module, _, function = READERS[name].reader.partition(":")
            reader = getattr(import_module(f"upk_solve.formats.readers.{module}"), function or "entries")
            yield from reader(source, options)
    except InputError as error:
        yield Entry.failed(error)
