"""From bytes to text."""

import codecs
import re

from upk_solve.values.errors import InputError
from upk_solve.values.notes import excerpt, note

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_XML_DECLARATION = re.compile(rb"""\s*<\?xml[^>]{0,200}?encoding\s*=\s*["']([\w.-]+)""")
_DOT_DECLARATION = re.compile(rb"""\bcharset\s*=\s*"?([\w-]+)""", re.IGNORECASE)
# Western text has its accents among ASCII letters. Other scripts, read as Windows-1252, give long runs of
# accents, or symbols in the middle of words.
_NOT_WESTERN = r"[^\x00-\x7f]{4}|(?<![A-Za-z])[À-ÿ]{3}(?![A-Za-z])|[¢-¦¨ª¬¯³¸¹¼-¾ƒˆ˜†‡‰][^\W\d]|[ÂÃ][¡-¿]"


def wide_charset(start: bytes) -> str | None:
    """UTF-16 or UTF-32, if a byte-order mark or the zero bytes of an ASCII character show it."""
    for mark, charset in _MARKS:
        if start.startswith(mark):
            return charset
    zeros = [byte == 0 for byte in start[:4]]
    return {
        (False, True, False, True): "utf-16-le",
        (True, False, True, False): "utf-16-be",
        (False, True, True, True): "utf-32-le",
        (True, True, True, False): "utf-32-be",
    }.get(tuple(zeros))  # type: ignore[arg-type]


def decode(data: bytes, charset: str | None, place: str, first_line: int = 1) -> str:
    """The text, with `\\n` for each line end. `place` names the input in a note."""
    if data.startswith(codecs.BOM_UTF8):
        charset = "utf-8"
    declared = charset or _declared(_XML_DECLARATION.match(data))
    try:
        text = data.decode(declared or "utf-8")
    except UnicodeDecodeError as error:
        line = first_line + data.count(b"\n", 0, error.start)
        guess = None if charset or b"\0" in data else _legacy_text(data, place)
        if guess is None:
            raise _undecodable(data, error, line, declared or "UTF-8") from None
        text = guess
    except UnicodeError:
        raise InputError(f"the text is not {declared}; name its encoding with --charset") from None
    if "\0" in text:
        raise InputError("this is a binary file, not a graph in a text format")
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    # Files that were joined keep their marks at the start of a line.
    return text.lstrip("\ufeff").replace("\n\ufeff", "\n").removesuffix("\x1a")


def _declared(match: re.Match[bytes] | None) -> str | None:
    """The charset that a file names, unless it is one that its own name could not be written in."""
    if match is None:
        return None
    name = match[1].decode()
    try:
        return name if b"<a>".decode(name) == "<a>" else None
    except (LookupError, ValueError):
        return None


def _legacy_text(data: bytes, place: str) -> str | None:
    declared = _declared(_DOT_DECLARATION.search(data))
    try:
        text = data.decode(declared or "cp1252")
    except UnicodeError:
        return None
    if declared is None:
        if re.search(_NOT_WESTERN, text):
            return None
        word = next(word for word in re.split(r"[\x00-@\[-`{-\x7f]+", text) if not word.isascii())
        note(place, f"not UTF-8, so read as Windows-1252, as in {excerpt(word)}; --charset names another")
    return text


def _undecodable(data: bytes, error: UnicodeDecodeError, line: int, charset: str) -> InputError:
    if b"\0" in data and not charset.lower().startswith(("utf-16", "utf-32")):
        return InputError("this is a binary file, not a graph in a text format")
    return InputError(
        f"line {line}: byte 0x{error.object[error.start]:02x} is not {charset}; "
        "name the file's encoding with --charset, such as cp1250, cp1251 or shift_jis"
    )
