"""3-Partition answered as a number problem, with no graph."""

from collections.abc import Iterator
from typing import Any

from upk_solve.backends import backend_named, open_session
from upk_solve.hardness.instance import Bins, Instance, Items
from upk_solve.model import Model, plugins
from upk_solve.search.workers.supervisor import Job
from upk_solve.values.errors import InternalError
from upk_solve.values.options import Options


def find_partition(items: Items, **options: Any) -> Bins | None:
    """The positions of the items in each bin of a verified partition, or None if there is none.

    `options` are those of `solve`. A limit raises `UpkError`.
    """
    instance, settings = Instance(items), Options(**options)
    (bins,) = Job(
        _solve,
        instance.items,
        settings,
        time_limit=settings.time_limit,
        memory_limit=settings.memory_limit,
        preload=[backend_named(settings.backend).module_name],
    )
    if bins is not None and (fault := instance.fault(bins)):
        raise InternalError(f"the number model gave no partition: {fault}")
    return bins


def _solve(items: tuple[int, ...], options: Options) -> Iterator[Bins | None]:
    model = Model()
    encoding = plugins.load("three-partition", plugins.NUMBER_MODELS)(items, model)
    encoding.build()
    assignment = open_session(model, options).solve()
    yield None if assignment is None else encoding.decode(assignment)
