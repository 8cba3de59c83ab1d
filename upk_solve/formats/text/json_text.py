"""JSON values from text: one document, an array of them, or one a line."""

import json
import re
from array import array
from collections import Counter
from collections.abc import Iterator
from itertools import accumulate
from typing import Any

from upk_solve.formats.text import limits
from upk_solve.values.collector import collector_paused
from upk_solve.values.errors import InputError
from upk_solve.values.notes import excerpt

_SPACE = re.compile(r"\s*")
_SURROGATE = re.compile(r"\\u[dD][89a-fA-F]")
_STRING = re.compile(r'"[^"\\]*+(?:\\.[^"\\]*+)*+"')
_BRACKETS_AS_STEPS = bytes.maketrans(b"[{]}", array("b", [1, 1, -1, -1]))
_ALL_BUT_BRACKETS = bytes(set(range(256)) - set(b"[{]}"))


def json_values(text: str) -> Iterator[Any]:
    """Each top-level value, or each member of a top-level array of objects. Errors name the line."""
    for _, value in numbered_values(text):
        is_array = isinstance(value, list) and value and all(isinstance(member, dict) for member in value)
        yield from value if is_array else [value]


def numbered_values(text: str, line: int = 1) -> Iterator[tuple[int, Any]]:
    """Each top-level value, with the line on which it starts. `text` starts on `line`."""
    limits.check_parts(text, "[{", "brackets")
    first_line, counted, end = line, 0, 0
    while (start := _skip_space(text, end)) < len(text):
        line += text.count("\n", counted, start)
        counted = start
        try:
            with collector_paused():
                value, end = _DECODER.raw_decode(text, start)
            if text.count("[", start, end) + text.count("{", start, end) > limits.MAX_NESTING:
                limits.check_nesting(_depth(text[start:end]))
            if _SURROGATE.search(text, start, end):
                json.dumps(value, ensure_ascii=False).encode()
        except json.JSONDecodeError as error:
            where = f"line {first_line + error.lineno - 1}, column {error.colno}"
            raise InputError(f"{where}: not valid JSON: {_cause(error)}") from None
        except RecursionError:
            raise InputError(f"line {line}: {limits.TOO_DEEP}") from None
        except InputError as error:
            raise InputError(f"line {line}: {error}") from None
        except UnicodeError:
            raise InputError(f"line {line}: a \\u escape is only half of a character") from None
        except ValueError:
            raise InputError(f"line {line}: a number has too many digits") from None
        yield line, value


def _cause(error: json.JSONDecodeError) -> str:
    before, after = error.doc[: error.pos].rstrip(), error.doc[error.pos : error.pos + 2]
    if not after:
        return "it ends too early"
    if after.startswith(("//", "/*", "#")):
        return "JSON has no comments"
    if before.endswith(",") and after.startswith(("]", "}")):
        return "a comma stands before the closing bracket"
    return error.msg[0].lower() + error.msg[1:].removesuffix(" at").removesuffix(" starting")


def _skip_space(text: str, start: int) -> int:
    space = _SPACE.match(text, start)
    return space.end() if space else start


def _depth(document: str) -> int:
    """Read off the brackets of valid JSON, which is several times faster than a walk through its value."""
    steps = _STRING.sub("", document).encode().translate(_BRACKETS_AS_STEPS, _ALL_BUT_BRACKETS)
    return max(accumulate(array("b", steps)), default=0)


def _unique_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members = dict(pairs)
    if len(members) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise InputError(f"an object has the key {excerpt(key)} twice")
    return members


_DECODER = json.JSONDecoder(object_pairs_hook=_unique_keys)
