"""Telling what separates the columns of an edge list."""

import re
from collections.abc import Sequence

from upk_solve.formats.tables.headers import named_columns, relation_columns
from upk_solve.formats.tables.rows import ARROW, DASH, SPACE, Row, cells_of, is_number
from upk_solve.values.errors import InputError

_SAMPLE = 200
_WORDS = {"tab": "\t", "\\t": "\t", "space": SPACE, "comma": ",", "semicolon": ";", "arrow": ARROW}
_LONE_NAME = re.compile(r"[^\s,;]++[\t,;]|[\t,;][^\s,;]++")
_SHOWN = {"\t": "tab", SPACE: "space"}

Table = list[list[str]]


def delimiter_named(name: str) -> str:
    return _WORDS.get(name.lower(), name)


def find_delimiter(rows: Sequence[Row]) -> str:
    """The one that splits the rows. Where two do, only a header or a decimal comma decides."""
    sample = [row for row in rows[:_SAMPLE] if not _LONE_NAME.fullmatch(row.text)] or rows[:_SAMPLE]
    tables = {
        delimiter: [cells_of(row.text, delimiter) or [] for row in sample]
        for delimiter in ("\t", ";", ",", "|", ARROW, DASH, SPACE)
    }
    for delimiter in ("\t", ";", ",", "|", SPACE):  # Rows with lists say little, but such a header says all.
        if _is_split(top := tables[delimiter][0]) and relation_columns(top)[0]:
            return delimiter
    if len(sample) < len(rows[:_SAMPLE]) and all("\t" in row.text for row in rows[:_SAMPLE]):
        return "\t"  # Tabs beside empty cells do more than line things up.
    spaced = tables.pop(SPACE)
    dashed = tables.pop(DASH)
    fits = {delimiter: sum(map(_is_split, table)) for delimiter, table in tables.items()}
    best = max(fits.values())
    plausible = 2 * best > len(sample) or best > sum(map(_is_split, spaced))
    rivals = [d for d in tables if fits[d] == best and (plausible or _is_split(tables[d][-1]))]
    if not rivals:
        return DASH if all(map(_is_split, dashed)) else SPACE
    for delimiter in rivals:
        if _has_header(tables[delimiter]):
            return SPACE if delimiter == "\t" and _tabs_are_blanks(tables["\t"], spaced) else delimiter
    if "\t" in rivals and len(rivals) > 1 and all(row[0].endswith((",", ";")) for row in tables["\t"] if row):
        rivals.remove("\t")
    if rivals[0] == "\t":
        if _tabs_are_blanks(tables["\t"], spaced):
            return SPACE
        rivals = ["\t"]
    if "," in rivals[1:] and all(is_number(cell) for row in tables[rivals[0]] for cell in row if "," in cell):
        rivals.remove(",")
    if _blanks_fit_too(rivals[0], spaced):
        rivals.append(SPACE)
    if len(rivals) == 1:
        return rivals[0]
    if _has_header(spaced):
        return SPACE
    options = " or ".join(f"--delimiter={_SHOWN.get(d, repr(d))}" for d in rivals)
    raise InputError(f"line {sample[-1].line}: the rows can be split in more than one way; say {options}")


def _is_split(cells: list[str]) -> bool:
    return sum(map(bool, cells)) >= 2


def _has_header(table: Table) -> bool:
    return any(named_columns(cells) or (cells[1:] and relation_columns(cells)[0]) for cells in table[:10])


def _tabs_are_blanks(tabbed: Table, spaced: Table) -> bool:
    """Are tabs just used to line things up, in runs or mixed with spaces?"""
    if len(set(map(len, spaced))) > 1:
        return False
    filled = ([cell for cell in cells if cell] for cells in tabbed)
    return all(len(cells) == 1 or cells == words for cells, words in zip(filled, spaced))


def _blanks_fit_too(delimiter: str, spaced: Table) -> bool:
    """As in `0,0 0,1`, with the delimiter inside both names, or in `a b 1,5`, with it after them."""
    if delimiter == ARROW:
        return False
    inside = re.compile(rf".{re.escape(delimiter)}.")
    return all(len(words) == 2 and all(map(inside.search, words)) for words in spaced) or all(
        len(words) == 3 and is_number(words[2]) and delimiter not in words[0] + words[1] for words in spaced
    )
