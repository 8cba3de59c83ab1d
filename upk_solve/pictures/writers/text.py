"""Numbers and users' names as the text of a file."""

import re
from collections.abc import Iterable
from html import escape

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_XML_SPACES = str.maketrans({c: f"&#{ord(c)};" for c in "\t\n\r"})


def number(value: float) -> str:
    return f"{value:z.2f}".rstrip("0").rstrip(".")


def numbers(values: Iterable[float], separator: str = " ") -> str:
    return separator.join(map(number, values))


def xml(text: str) -> str:
    """For content and attributes alike. Characters that XML cannot hold are spelt out, as `\\x01`."""
    return escape(_NOT_IN_XML.sub(lambda found: ascii(found[0])[1:-1], text)).translate(_XML_SPACES)


def file_of(lines: Iterable[str]) -> bytes:
    return ("\n".join(lines) + "\n").encode(errors="backslashreplace")
