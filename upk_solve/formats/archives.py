"""Zip and tar archives, which are read as folders are. Nothing is written to the disk."""

import lzma
import os
import tarfile
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath
from typing import IO

from upk_solve.formats.detection import is_clutter
from upk_solve.formats.text import limits
from upk_solve.formats.text.source import PathName
from upk_solve.values.errors import InputError

_PACKED = (b"\x1f\x8b", b"BZh", b"\xfd7zX")
_OF_A_DOCUMENT = {"[Content_Types].xml", "mimetype"}
_DAMAGE = (OSError, EOFError, ValueError, tarfile.TarError, zipfile.BadZipFile, zlib.error, lzma.LZMAError)


def is_archive(path: PathName) -> bool:
    with suppress(*_DAMAGE):
        if path != "-" and os.path.isfile(path):  # noqa: PTH113 (Path.is_file can raise)
            with Path(path).open("rb") as stream:
                start = stream.read(262)
            if start.startswith(b"PK"):
                with zipfile.ZipFile(path) as archive:
                    return _OF_A_DOCUMENT.isdisjoint(archive.namelist())
            if start.startswith(_PACKED) or start[257:] == b"ustar":
                with tarfile.open(path) as tape:
                    return tape.next() is not None
    return False


def members_of(path: PathName) -> list[tuple[PurePosixPath, bytes]]:
    """The files that may be graphs, in the order of a folder. All of them count as one document."""
    members, size = [], 0
    try:
        for count, (name, length, stream) in enumerate(_files(path), 1):
            limits.check_members(count)
            limits.check_size(size := size + length)
            member = PurePosixPath(name)
            if stream and not any(is_clutter(PurePosixPath(part)) for part in member.parts):
                members.append((member, stream.read(length)))
    except InputError:
        raise
    except (*_DAMAGE, RuntimeError) as error:  # That is what an encrypted member raises.
        raise InputError(f"the archive is damaged, cut short or encrypted: {error}") from None
    return sorted(members, key=lambda member: member[0].parts)


def _files(path: PathName) -> Iterator[tuple[str, int, IO[bytes] | None]]:
    """A folder or a link has no stream."""
    if zipfile.is_zipfile(path) and not tarfile.is_tarfile(path):
        with zipfile.ZipFile(path) as archive:
            for entry in archive.infolist():
                with archive.open(entry) as stream:
                    yield entry.filename, entry.file_size, None if entry.is_dir() else stream
    else:
        with tarfile.open(path) as tape:
            for member in tape:
                yield member.name, member.size, tape.extractfile(member) if member.isfile() else None
