"""Keeping names and paths as typed, where Hydra or YAML would read `0.10` or `2024_02` as a number."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import yaml
from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.core.override_parser.types import Quote, QuotedString
from hydra.errors import HydraException
from omegaconf import DictConfig, OmegaConf

from upk_solve.values.errors import InputError
from upk_solve.values.graph import show

_PATH = r"store|instances\.(path|parameters\.graph|grid\.graph)|hydra\.(sweep\.dir|launcher\.submitit_folder)"
_TEXT = re.compile(
    rf"{_PATH}|sweep|tag|instances\.family|(encoding|backend)\.name|encoding\.rules|methods\.use"
    r"|instances\.reading\.(format|charset|delimiter|columns|names)"
    r"|hydra\.(job\.name|launcher\.(name|partition|account|qos|comment|constraint|exclude|gres))"
)
_GROUP = re.compile(r"experiment|instances|problem|encoding|backend|limits|seeds")
_STUDY = re.compile(r"study\.\w+")
_LIST = re.compile(r"instances\.(reading\.columns|grid\.graph)|study\.\w+")
_NEVER_NULL = re.compile(r"store|sweep|tag|(encoding|backend)\.name")
_SWEEP = re.compile(r"(choice|range|glob|sort|shuffle|tag)\(.*\)")
_TOKEN = re.compile(r"""\\.|'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|.""", re.DOTALL)


def quoted(text: str) -> str:
    return QuotedString(text, Quote.single).with_quotes()


def as_typed(word: str) -> str:
    """One word of the command line, with quotes wherever Hydra would change or refuse a name."""
    if not (override := re.fullmatch(r"(\+{0,2})([\w./]+)=(.*)", word, re.DOTALL)):
        return word
    prefix, key, values = override.groups()
    if key in ("backend", "encoding") and ":" in values and not values.startswith(("{", "${")):
        key += ".name"  # No file of the group can stand for `dimacs:COMMAND` or `FILE.py:CLASS`.
    if choice := re.fullmatch(r"choice\((.*)\)", values):  # It would drop the quotes.
        values = choice[1] if _each_as_typed(key, choice[1]) != choice[1] else values
    return f"{prefix}{key}={values if _SWEEP.fullmatch(values) else _each_as_typed(key, values)}"


def _each_as_typed(key: str, values: str) -> str:
    return ",".join(_value_as_typed(key, value) for value in _split(values))


def _value_as_typed(key: str, value: str) -> str:
    bare = value.strip()
    if bare.startswith("{") and bare.endswith("}") and not _TEXT.fullmatch(key):
        items = (item.partition(":") for item in _split(bare[1:-1]))
        members = (name + colon + _value_as_typed(f"{key}.{name.strip()}", own) for name, colon, own in items)
        return "{" + ",".join(members) + "}"
    if bare.startswith("[") and bare.endswith("]") and not _NEVER_NULL.fullmatch(key):
        if _LIST.fullmatch(key):
            return f"[{_each_as_typed(key, bare[1:-1])}]"
        if not _TEXT.fullmatch(key):
            return value
    if not (bare and any(keys.fullmatch(key) for keys in (_TEXT, _GROUP, _STUDY))):
        return value
    if bare.startswith("~/") and re.fullmatch(_PATH, key):  # A shell leaves it alone after most keys.
        return quoted(str(Path(bare).expanduser()))
    try:
        read = OverridesParser.create().parse_override(f"key={bare}").value()
    except HydraException:
        return quoted(bare)
    if isinstance(read, str) or (bare == "null" and not _NEVER_NULL.fullmatch(key)):
        return value
    # A study's fields may be numbers. Each is converted to its own type later, from text as well.
    return value if _STUDY.fullmatch(key) and str(read) == bare else quoted(bare)


def _split(values: str) -> list[str]:
    """At the commas outside brackets and quotes."""
    parts, depth = [""], 0
    for token in _TOKEN.findall(values):
        depth = max(depth + (token in "([{") - (token in ")]}"), 0)
        if token == "," and not depth:
            parts.append("")
        else:
            parts[-1] += token
    return parts


def check_files(configs: Iterable[DictConfig]) -> None:
    """Refuses a name that YAML has changed, in any file that these configs were composed of."""
    groups = {
        Path(source.path, group, f"{option}.yaml"): group
        for runtime in (config.hydra.runtime for config in configs)
        for source in runtime.config_sources
        if source.schema == "file"
        for group, option in runtime.choices.items()
    }
    for path in filter(Path.is_file, groups):
        text = path.read_text("utf-8")
        package = "" if "@package _global_" in text else groups[path].replace("/", ".")
        for key, node in _scalars(package, yaml.compose(text, yaml.SafeLoader)):
            _check_scalar(path, key.removeprefix("hydra.sweeper.params."), node)


def _scalars(key: str, node: Any) -> Iterator[tuple[str, yaml.ScalarNode]]:
    if isinstance(node, yaml.ScalarNode):
        yield key, node
    elif isinstance(node, yaml.SequenceNode):
        for item in node.value:
            yield from _scalars(key, item)
    elif isinstance(node, yaml.MappingNode):
        for name, value in node.value:
            yield from _scalars(f"{key}.{name.value}".lstrip("."), value)


def _check_scalar(path: Path, key: str, node: yaml.ScalarNode) -> None:
    if node.style is None and _TEXT.fullmatch(key):
        read = OmegaConf.to_container(OmegaConf.create(f"- {node.value}"))
        assert isinstance(read, list)
        if isinstance(read[0], int | float) and str(read[0]) != node.value:
            raise InputError(
                f"{show(path)}, line {node.start_mark.line + 1}: YAML reads {key}: {node.value} "
                f'as {read[0]}; write "{node.value}"'
            )
