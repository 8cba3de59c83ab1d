"""The types of the Hydra config, and messages for a config that breaks them."""

from dataclasses import dataclass, field, fields, is_dataclass
from difflib import get_close_matches
from enum import Enum
from pathlib import Path
from typing import Any, Protocol, TypeVar, cast

from hydra.utils import get_class
from omegaconf import MISSING, DictConfig, OmegaConf
from omegaconf.errors import (
    ConfigAttributeError,
    ConfigKeyError,
    MissingMandatoryValue,
    OmegaConfBaseException,
)

from upk_solve.formats.read_options import ReadOptions
from upk_solve.values.errors import InputError
from upk_solve.values.graph import is_count, show

T = TypeVar("T")


class Rotation(Enum):
    """Where the rotation of an instance comes from: `own`, or a source of `--rotation-from`."""

    own = "own"
    attributes = "attributes"
    positions = "positions"
    either = "either"
    planar = "planar"
    random = "random"
    any = "any"


@dataclass
class InstancesConfig:
    path: str | None = None
    reading: dict[str, Any] = field(default_factory=dict)
    family: str | None = None
    parameters: dict[str, Any] = field(default_factory=dict)
    grid: dict[str, Any] = field(default_factory=dict)
    sample: int | None = None
    sample_seed: int = 0
    rotation: Rotation = Rotation.own

    def __post_init__(self) -> None:
        if self.path is not None and self.family is not None:
            raise InputError(
                "instances.path and instances.family are both set; choose with instances=folder or "
                "instances=family"
            )
        if self.path is None and self.family is None:
            raise InputError("say which graphs to run, with instances.path=FOLDER or instances.family=NAME")
        if self.path is not None and (self.parameters or self.grid):
            raise InputError("instances.parameters and instances.grid apply to a family, not to a path")
        choices = [each.name for each in fields(ReadOptions)]
        for key in self.reading.keys() - set(choices):
            raise InputError(_unknown_key("instances.reading.", key, choices))
        _check_positive("instances.sample", self.sample)
        for key, values in self.grid.items():
            if not (isinstance(values, list) and values):
                raise InputError(f"instances.grid.{key} must be a list of values, such as [10,20]")


@dataclass
class ProblemConfig:
    k: int | None = 1
    fixed_rotation: bool = False
    outer: bool = False
    simple: bool = False
    fewest_crossings: bool = False

    def __post_init__(self) -> None:
        if self.k is not None and not is_count(self.k):
            raise InputError(f"problem.k must be a whole number from 0 up, or null for lcr, not {self.k}")


@dataclass
class EncodingConfig:
    name: str = MISSING
    parameters: dict[str, Any] = field(default_factory=dict)
    rules: str | None = None


@dataclass
class BackendConfig:
    name: str = MISSING
    parameters: dict[str, Any] = field(default_factory=dict)


@dataclass
class MethodsConfig:
    use: str | None = None
    parameters: dict[str, Any] = field(default_factory=dict)


@dataclass
class LimitsConfig:
    time: float | None = None
    memory: int | None = None


@dataclass
class Config:
    store: str = MISSING
    sweep: str = MISSING
    instances: InstancesConfig = MISSING
    problem: ProblemConfig = MISSING
    encoding: EncodingConfig = MISSING
    backend: BackendConfig = MISSING
    methods: MethodsConfig = field(default_factory=MethodsConfig)
    limits: LimitsConfig = MISSING
    seed: int = 0
    tag: str = ""
    continued: bool = False
    shards: int | None = None
    shard: int | None = None
    study: Any = None

    def __post_init__(self) -> None:
        _check_positive("shards", self.shards)
        if self.shard is not None and self.shard not in range(self.shards or 0):
            raise InputError(f"shard={self.shard} needs shards=N with 0 <= shard < N")


class Study(Protocol):
    """An experiment that is more than a sweep: a dataclass whose fields are its config."""

    def run(self, store: Path) -> int:
        """Do what is missing in `store`, and return the exit status."""


def typed_config(config: DictConfig) -> Config:
    return typed(Config, plain_config(config))


def plain_config(config: DictConfig) -> dict[str, Any]:
    """The config of a job as JSON values, with every interpolation resolved."""
    own = OmegaConf.masked_copy(config, [str(key) for key in config if key != "hydra"])
    plain = OmegaConf.to_container(own, resolve=True, throw_on_missing=True, enum_to_str=True)
    return cast(dict[str, Any], plain)


def study_of(config: Config) -> Study:
    values = dict(config.study) if isinstance(config.study, dict) else {}
    target = values.pop("_target_", None)
    if not isinstance(target, str):
        raise InputError("study._target_ must name a class; choose a ready study with experiment=NAME")
    try:
        kind = get_class(target)
    except (ImportError, ValueError) as error:
        raise InputError(f"study._target_: cannot import the class {show(target)}") from error
    if not (is_dataclass(kind) and hasattr(kind, "run")):
        raise InputError(f"study._target_: {target} must be a dataclass with a method run(store)")
    return cast(Study, typed(kind, values, "study."))


def explain(error: OmegaConfBaseException, prefix: str = "") -> str:
    """One line that names the key and, for an unknown key, the choices."""
    key = f"{prefix}{error.full_key}"
    if isinstance(error, MissingMandatoryValue):
        return f"{key} needs a value: add {key}=..."
    parent = error.parent_node
    if not (isinstance(error, ConfigAttributeError | ConfigKeyError) and isinstance(parent, DictConfig)):
        return f"{key}: {str(error).splitlines()[0]}" if error.full_key else str(error).splitlines()[0]
    kind = OmegaConf.get_type(parent)
    if not is_dataclass(kind):
        present = ", ".join(str(name) for name in parent if name != "_target_") or "none"
        return f"unknown key {key} (the keys there: {present}); to add a new one, write +{key}=..."
    choices = [each.name for each in fields(kind)] + (["experiment", "seeds"] if kind is Config else [])
    return _unknown_key(key.removesuffix(str(error.key)), str(error.key), choices)


def _unknown_key(prefix: str, key: str, choices: list[str]) -> str:
    hint = "".join(f"did you mean {meant}? " for meant in get_close_matches(key, choices, n=1))
    return f"unknown key {prefix}{key}; {hint}choose from {', '.join(choices)}"


def typed(kind: type[T], values: dict[str, Any], prefix: str = "") -> T:
    # Hydra lets `+key=value` add any key at all. A second merge catches those too.
    try:
        return cast(T, OmegaConf.to_object(OmegaConf.merge(OmegaConf.structured(kind), values)))
    except OmegaConfBaseException as error:
        raise InputError(explain(error, prefix)) from error


def _check_positive(key: str, value: int | None) -> None:
    if value is not None and value < 1:
        raise InputError(f"{key} must be at least 1, not {value}")
