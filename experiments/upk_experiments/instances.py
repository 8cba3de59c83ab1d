"""The graphs of a sweep. They are read once, into a spool file from which each job takes its shard.

So standard input works with every launcher, and all jobs see the same graphs even if a folder changes.
"""

import itertools
import json
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from pathlib import Path

from upk_experiments.config import InstancesConfig, Rotation
from upk_solve.families import generate
from upk_solve.formats.graphs.graph_json import graph_from_json, graph_to_json, sketch_to_json
from upk_solve.formats.graphs.identity import digest, id_of_json
from upk_solve.formats.graphs.rotations import with_rotation_from
from upk_solve.formats.reading import Unreadable, read_all
from upk_solve.runtime.whole_files import replacing
from upk_solve.values.errors import InputError
from upk_solve.values.graph import Graph, show


@dataclass(frozen=True)
class Instances:
    """`lines` maps the id of each graph to its JSON. `faults` has a message for each unreadable input."""

    lines: dict[str, str]
    repeats: list[str]
    faults: list[str]
    any_rotation: bool


def load(config: InstancesConfig, *, needs_rotation: bool = False) -> Instances:
    """The graphs come shuffled, which evens out the shards and the estimate of the time left."""
    lines: dict[str, str] = {}
    faults = []
    repeats = []
    any_rotation = False
    source = config.rotation.name
    if config.rotation is Rotation.own:  # As on the command line.
        source = "either" if needs_rotation else "attributes"
    for graph in _source(config):
        if isinstance(graph, Unreadable):
            faults.append(graph.message)
            continue
        try:
            graph = with_rotation_from(graph, source)
        except InputError as error:
            faults.append(f"{show(graph.name)}: {error}")
            continue
        any_rotation |= graph.rotation is not None
        content = id_of_json(document := graph_to_json(graph) | sketch_to_json(graph))
        if content in lines:
            repeats.append((content, graph.name))
        else:
            lines[content] = json.dumps(document)
    if not lines:
        raise InputError(faults[0] if faults else f"{show(config.path or config.family)} gives no graphs")
    chosen = sorted(lines, key=lambda content: digest([config.sample_seed, content]))[: config.sample]
    lines = {content: lines[content] for content in chosen}
    equations = [
        f"{show(json.loads(lines[content]).get('name', ''))} = {show(name)}"
        for content, name in repeats
        if content in lines
    ]
    return Instances(lines, equations, faults, any_rotation)


def spool_folder(store: Path, sweep: str) -> Path:
    return store / "sweeps" / sweep


def spool_name(config: InstancesConfig) -> str:
    return digest(asdict(config) | {"rotation": config.rotation.name}) + ".graphs"


def write_spool(path: Path, instances: Instances) -> None:
    with replacing(path) as stream:
        stream.writelines(f"{line}\n".encode() for line in instances.lines.values())


def spooled_graphs(
    folder: Path, config: InstancesConfig, shard: int, shards: int
) -> tuple[Iterator[Graph], int]:
    """With their number."""
    with (folder / spool_name(config)).open("rb") as stream:
        lines = list(itertools.islice(stream, shard, None, shards))
    return (graph_from_json(json.loads(line)) for line in lines), len(lines)


def remove_spools(folder: Path) -> None:
    for path in folder.glob("*.graphs"):
        path.unlink()


def _source(config: InstancesConfig) -> Iterator[Graph | Unreadable]:
    if config.family is not None:
        for values in itertools.product(*config.grid.values()):
            yield from generate(config.family, **config.parameters | dict(zip(config.grid, values)))
    elif config.path is not None:
        yield from read_all(config.path, **config.reading)
