"""A file or standard input, read whole or line by line, within the size limit."""

import io
import os
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NoReturn

from upk_solve.formats.text import limits
from upk_solve.formats.text.charsets import decode, wide_charset
from upk_solve.formats.text.messages import located
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph, show

PathName = str | os.PathLike[str]

_CHUNK = 1 << 16
_ARCHIVES = {
    b"PK\x03\x04": "a zip archive or a workbook",
    b"\xfd7zX": "an xz archive",
    b"BZh9": "a bzip2 archive",
}


@dataclass(frozen=True)
class Entry:
    """One graph of an input, found but not yet built, so that its faults do not stop the next one.

    `build` takes the name for a graph that states none. `title` is an identifier, such as DOT's, which
    serves as that name where the file's stem cannot.
    """

    build: Callable[[str], Graph]
    line: int | None = None
    title: str = ""

    @staticmethod
    def failed(error: InputError) -> "Entry":
        message = str(error)  # The error's traceback would keep the whole input alive.

        def build(name: str) -> NoReturn:
            raise InputError(message)

        return Entry(build)


class Source:
    """Looking at the beginning or at the whole text uses nothing up; `lines` does."""

    def __init__(self, stream: io.BufferedIOBase, label: str, charset: str | None = None) -> None:
        self.label = label
        self._stream = stream
        self._charset = charset
        self._ahead = io.BytesIO()
        self._head: str | None = None

    def start(self) -> str:
        """The first line that is not blank, and what has been read beyond it: enough to tell a stream."""
        if not self._ahead.tell():
            while (line := self._stream.readline(_CHUNK)) and self._ahead.tell() < _CHUNK:
                self._ahead.write(line)
                if line.lstrip(b"\xef\xbb\xbf").strip():
                    break
            else:
                self._ahead.write(line)
        return self._ahead.getvalue().decode("utf-8-sig", "replace").strip()

    def head(self) -> str:
        """Enough of the beginning to get past any comments."""
        if self._head is None:
            self.start()
            self._ahead.write(self._stream.read(_CHUNK))
            text = self._ahead.getvalue().decode("utf-8-sig", "replace")
            self._head = text.replace("\r\n", "\n").replace("\r", "\n").replace("\ufeff", "").lstrip()
        return self._head

    def text(self) -> str:
        """All of it. It stays to be read again."""
        _copy(self._stream, self._ahead)
        return decode(self._ahead.getvalue(), self._charset, self.label)

    def lines(self) -> Iterator[tuple[int, str | InputError]]:
        """The lines that are not blank, with their numbers, as they arrive."""
        number = 0
        self._ahead.seek(0)
        while True:
            line = io.BytesIO()
            line.write(self._ahead.readline())
            self._complete(line)
            if not (data := line.getvalue()):
                return
            for piece in data.splitlines():
                number += 1
                try:
                    if text := decode(piece, self._charset, self.label, number).strip():
                        yield number, text
                except InputError as error:
                    yield number, error

    def first_line(self) -> str:
        """The first that is not blank, whole however long it is."""
        if "\n" not in self.start():
            self._complete(self._ahead)
        return self.start().partition("\n")[0].partition("\r")[0].strip()

    def _complete(self, line: io.BytesIO) -> None:
        """Reads on to the end of the line that has begun in `line`."""
        chunk = line.getvalue()[-1:]
        while not chunk.endswith(b"\n") and (chunk := self._stream.readline(_CHUNK)):
            line.write(chunk)
            limits.check_size(line.tell())


def label_of(path: PathName) -> str:
    return "standard input" if path == "-" else show(os.fspath(path))


@contextmanager
def open_source(path: PathName, charset: str | None = None, content: bytes | None = None) -> Iterator[Source]:
    """Unpacks gzip and UTF-16. Whatever goes wrong becomes an `InputError`. `content` stands for the file."""
    try:
        with ExitStack() as stack:
            if "\0" in os.fspath(path):
                raise InputError("no such file or directory")
            stream: Any = io.BufferedReader(io.BytesIO(content or b""))
            if content is None:
                stream = _standard_input() if path == "-" else stack.enter_context(Path(path).open("rb"))
            if stream.peek(1).startswith(b"\x1f"):
                import gzip

                stream = stack.enter_context(gzip.GzipFile(fileobj=stream, mode="rb"))
            start = stream.peek(4)[:4]
            if start in _ARCHIVES:
                raise InputError(f"this is {_ARCHIVES[start]}; unpack it, or save it as CSV")
            wide = wide_charset(start) or (charset if charset and b"\0" in "a".encode(charset) else None)
            if wide:
                _copy(stream, data := io.BytesIO())
                stream, charset = io.BytesIO(decode(data.getvalue(), wide, label_of(path)).encode()), "utf-8"
            yield Source(stream, label_of(path), charset)
    except (EOFError, zlib.error):
        raise InputError("the gzip data is damaged or cut short") from None
    except OSError as error:
        reason = error.strerror or f"the gzip data is damaged: {error}"
        raise InputError(reason[0].lower() + reason[1:]) from None
    except MemoryError:
        raise InputError("there is not enough memory to read it") from None


def read_text(path: PathName, charset: str | None = None) -> str:
    """The text of a file, or of standard input for "-". An error names the file."""
    with located(label_of(path)), open_source(path, charset) as source:
        return source.text()


def _standard_input() -> io.BufferedReader:
    if sys.stdin is None or sys.stdin.closed:
        raise InputError("it is closed")
    stream = getattr(sys.stdin, "buffer", sys.stdin)
    if isinstance(stream, io.BufferedReader):
        return stream
    data = stream.read(limits.MAX_BYTES + 1)  # Something in memory stands in for it.
    return io.BufferedReader(io.BytesIO(data.encode() if isinstance(data, str) else data))


def _copy(stream: io.BufferedIOBase, into: io.BytesIO) -> None:
    while chunk := stream.read(_CHUNK):
        into.write(chunk)
        limits.check_size(into.tell())
