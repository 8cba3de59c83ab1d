"""One instance answered twice, as numbers and as a graph, with both directions of the proof run on it."""

from dataclasses import dataclass, field, replace
from typing import Any

from upk_solve.hardness.instance import Bins, Items
from upk_solve.hardness.number_problem import find_partition
from upk_solve.hardness.proof import drawing_from_partition, partition_from_drawing
from upk_solve.hardness.reduction import Reduction
from upk_solve.search.answering import answer_or_raise
from upk_solve.search.options import check_question
from upk_solve.search.workers.process import Stopped
from upk_solve.values.errors import InputError, InvalidDrawing
from upk_solve.values.options import Options
from upk_solve.values.result import Result, Status, decided

FORMAT = 1


@dataclass(frozen=True, kw_only=True)
class Validation:
    """What both solvers said of one instance. An answer is None where a limit left it open.

    `bins` come from the number model, and `constructed` is the proof's drawing of them. `result` is the graph
    solver's, and `bins_read` are read off its drawing. `faults` says what speaks against the reduction.
    """

    reduction: Reduction = field(repr=False)
    partition: bool | None
    result: Result
    bins: Bins | None = None
    constructed: Result | None = field(default=None, repr=False)
    bins_read: Bins | None = None
    faults: tuple[str, ...] = ()
    message: str | None = None

    @property
    def drawable(self) -> bool | None:
        return decided(self.result)

    @property
    def agree(self) -> bool | None:
        return None if self.partition is None or self.drawable is None else self.partition == self.drawable

    def to_json(self) -> dict[str, Any]:
        """What `upk gadget --json` prints. Bins hold the items themselves here, not their positions."""
        instance, graph = self.reduction.instance, self.reduction.graph
        return {
            "format": FORMAT,
            "items": list(instance.items),
            "case": self.reduction.case,
            "flaw": self.reduction.flaw,
            "b": instance.bin_count,
            "W": instance.bin_sum,
            "vertices": len(graph.vertices),
            "edges": len(graph.edges),
            "partition": self.partition,
            "drawable": self.drawable,
            "agree": self.agree,
            "bins": self.bins and instance.values(self.bins),
            "bins_read": self.bins_read and instance.values(self.bins_read),
            "constructed": self.constructed is not None,
            "faults": list(self.faults),
            "message": self.message,
            "seconds": round(self.result.seconds, 6),
        }

    def annotated_result(self) -> Result:
        """The graph solver's result, with the fields of `to_json` among its details."""
        own = {key: value for key, value in self.to_json().items() if key not in ("format", "seconds")}
        return replace(self.result, details={**self.result.details, **own})


def validate(items: Items, case: int | str, flaw: str | None = None, **options: Any) -> Validation:
    """Does the general solver, given only the graph, agree with the number model?

    `flaw` is as for `Reduction`. `options` are those of `solve`; limits hold for each of the two solvers.
    """
    reduction = Reduction(items, case, flaw)
    fixed = reduction.fixed_rotation
    settings = Options(**{"fixed_rotation": fixed, **options})
    if settings.outer or settings.fixed_rotation != fixed:
        raise InputError("the case decides whether the rotation is fixed, and none is in the outer model")
    check_question(1, settings)

    bins, partition, messages = None, None, []
    try:
        bins = find_partition(reduction.instance, **options)
        partition = bins is not None
    except Stopped as stop:
        messages.append(f"number model: {stop}")
    result = answer_or_raise(reduction.graph, 1, settings)
    if decided(result) is None:
        messages.append(f"graph solver: {result.message}")

    faults = []
    if partition is True and result.status is Status.NO:
        faults.append("the items have a partition, but the graph has no drawing")
    if partition is False and result.status is Status.YES:
        faults.append("the graph has a drawing, but the items have no partition")
    bins_read = None
    if result.drawing is not None:
        try:
            bins_read = partition_from_drawing(reduction, result.drawing)
        except InvalidDrawing as error:
            faults.append(str(error))
    return Validation(
        reduction=reduction,
        partition=partition,
        result=result,
        bins=bins,
        constructed=drawing_from_partition(reduction, bins) if bins and flaw is None else None,
        bins_read=bins_read,
        faults=tuple(faults),
        message="; ".join(messages) or None,
    )
