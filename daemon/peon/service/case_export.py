"""The daemon's answer to Export cases in Freeplane's menu: it draws test cases, and writes them to a file.

The cases follow the map's assumptions, which are the what-if conditions that the user has set with Assume.
A second file beside them, the sidecar, records what it takes to draw them again.
"""

from collections.abc import Callable, Mapping

from peon.annotation.assumptions import Assumptions, assumptions
from peon.compiled import Model
from peon.errors import InputError
from peon.protocol.frames import Body
from peon.sampling.outputs import CASE_ENDINGS, SIDECAR
from peon.sampling.sample import short_provenance, write_watched
from peon.service.chosen import chosen_output
from peon.wording import counted, percent


def usable_assumptions(model: Model) -> Assumptions:
    """Return the map's assumptions. Refuse if any is faulty, since cases drawn without it would mislead the user."""
    assumed = assumptions(model.check(), shares=False)
    if assumed.faults:
        raise InputError(assumed.faults[0].message)
    return assumed


def export_cases(model: Model, request: Body, watch: Callable[[int], None]) -> Mapping[str, object]:
    """Write the cases that `peon sample` would, under the map's assumptions, and return the reply.

    `watch` is told how many cases are written, and raises if the user has cancelled.
    """
    file = chosen_output(request["file"], CASE_ENDINGS, request["replace"])
    sidecar = chosen_output(f"{file}{SIDECAR}", [SIDECAR], request["replace"])
    if sidecar.is_symlink():
        raise InputError(f"I won't write through the link {sidecar}, since you did not choose its file. Remove it.")
    assumed = usable_assumptions(model)
    sample = model.sample(request["cases"], seed=request.get("seed"), given=assumed.conditions)
    write_watched(sample, file, watch)
    findings = [f"Wrote {counted(len(sample), 'case')} to {file}, with seed {sample.seed}."]
    if assumed.conditions:
        findings.append(f"They assume {assumed.words}, so they stand for {percent(sample.given)} of all cases only.")
    if model.diagnostics:
        findings.append(f"The model has {counted(len(model.diagnostics), 'warning')}. Choose Next problem.")
    findings.append(f"{sidecar.name} has what it takes to draw them again.")
    return {"findings": findings, "provenance": short_provenance(sample)}
