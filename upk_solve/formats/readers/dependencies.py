"""What build tools print. Edges lead from a target or a package to what it needs."""

import re
from collections import Counter

from upk_solve.formats.read_options import ReadOptions
from upk_solve.formats.readers.listings import Rows, listing
from upk_solve.formats.signatures import TREE_BRANCH
from upk_solve.formats.tables.rows import lines_of
from upk_solve.formats.text.messages import line_at
from upk_solve.values.errors import InputError
from upk_solve.values.notes import excerpt, note

_LOGICAL_LINE = re.compile(r"(?:\\\n|.)++")
_RULE = re.compile(r"((?:\\.|[^:]|:(?=[\\/]))++)::?([^;]*+)(?:;.*)?")
_ASSIGNMENT = re.compile(r"[^:=]*+:{0,2}=")
_PACKAGES = (
    r"(\S++) \[required: .*installed: ([^]]++)\].*",  # pipdeptree
    r"(\S+?)==(\S++).*",
    r"(\S++) v(\d\S*+).*",  # cargo, uv
    r"(\S+)@(\S++).*",  # npm
    r"([^\s:]++:[^\s:]++)(?::[a-z-]++)*+(?:.* -> |:)([^\s:]++).*",  # Gradle, Maven
    r"(.*?)()(?: \(\*\)| deduped)?",
)
_NO_PACKAGE = re.compile(r"[\s│|]*+(?:\[[\w-]++\])?|\[INFO\](?! [\w.-]++:\S++$).*|\(\S\) - .*")


@listing
def make(text: str, place: str, options: ReadOptions) -> Rows:
    for found in _LOGICAL_LINE.finditer(text):
        line = re.sub(r"(?<!\\)#.*", "", found[0].replace("\\\n", " "))
        if line.startswith("\t") or not line.strip() or _ASSIGNMENT.match(line):
            continue
        rule = _RULE.fullmatch(line)
        if rule is None or re.search(r"[$%=]", rule[1] + rule[2].replace("$$", "")):
            raise InputError(
                f"line {line_at(text, found.start())}: this seems to be a makefile, but {excerpt(line)} is "
                "no rule between plain names; write out its variables and patterns, as gcc -MM does"
            )
        targets, needed = (_file_names(part) for part in rule.groups())
        yield from ((target, *needed) for target in targets if not re.fullmatch(r"\.[A-Z_]++", target))


def _file_names(text: str) -> list[str]:
    words = re.findall(r"(?:\\[ #:]|[^\s|])++", text)
    return [re.sub(r"\\([ #:])|\$(\$)", r"\1\2", word) for word in words if word != "\\"]


@listing
def tree(text: str, place: str, options: ReadOptions) -> Rows:
    """A package is one vertex however often it is listed. Its version is named only if there are several."""
    if re.search(r"(?m)^\d++ director(?:y|ies)(?:, \d++ files?)?\s*+\Z", text):
        raise InputError("this seems to be a listing of folders; write one edge a row, from folder to path")
    entries = []
    for _, row in lines_of(text):
        branch = re.match(TREE_BRANCH, row)
        if branch or not _NO_PACKAGE.fullmatch(row.rstrip()):
            entry = row[branch.end() :] if branch else row.removeprefix("[INFO] ")
            package = next(filter(None, (re.fullmatch(form, entry.strip()) for form in _PACKAGES)))
            entries.append((branch.end() if branch else 0, package[1], package[2]))
    versions = Counter(name for name, _ in {entry[1:] for entry in entries})
    above: list[tuple[int, str]] = []
    for indent, name, version in entries:
        while above and above[-1][0] >= indent:
            above.pop()
        vertex = f"{name} {version}".strip() if versions[name] > 1 else name
        yield (above[-1][1], vertex) if above else (vertex,)
        above.append((indent, vertex))
    for name, count in Counter(name for _, name, version in entries if not version).most_common(1):
        if count > 1:
            note(place, f"a name that is listed several times, such as {excerpt(name)}, is one vertex")
