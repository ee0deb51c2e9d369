"""Probabilistically extended ontologies: model an operational design domain, draw test cases, judge results.

docs/python.md describes these names. Each is loaded on first use, so that the `peon` command starts quickly.
"""

import importlib
from typing import TYPE_CHECKING, Any

from peon.diagnostics import Diagnostic
from peon.errors import ImpossibleCondition, InputError, LimitError, ModelError, PeonError
from peon.version import __version__

if TYPE_CHECKING:
    from peon.annotation.annotated_map import write_annotated
    from peon.assessment.comparison.differences import Difference, diff
    from peon.assessment.conformance.audit import conform
    from peon.assessment.conformance.result import Conformance
    from peon.assessment.evaluation.evaluate import evaluate
    from peon.assessment.evaluation.result import Evaluation
    from peon.assessment.planning.planner import plan
    from peon.assessment.planning.result import Plan
    from peon.assessment.risks import Risk, risk
    from peon.compiled import Model, compile_map, load
    from peon.exchange.formats import export, import_map
    from peon.exchange.jobs import Exchange
    from peon.installer.doctor import doctor
    from peon.installer.installation import install, uninstall
    from peon.network.queries import Distribution
    from peon.reports.report_file import report
    from peon.sampling.sample import Sample
    from peon.service.daemon import serve
    from peon.service.edit import edit
    from peon.simulation.simulate import Simulation, simulate
    from peon.transform.coarse_map import coarsen
    from peon.transform.coarsening.coarse_map import Coarsening
    from peon.transform.fitted_map import fit
    from peon.transform.fitting.result import Fit

__all__ = [
    "Coarsening",
    "Conformance",
    "Diagnostic",
    "Difference",
    "Distribution",
    "Evaluation",
    "Exchange",
    "Fit",
    "ImpossibleCondition",
    "InputError",
    "LimitError",
    "Model",
    "ModelError",
    "PeonError",
    "Plan",
    "Risk",
    "Sample",
    "Simulation",
    "__version__",
    "coarsen",
    "compile_map",
    "conform",
    "diff",
    "doctor",
    "edit",
    "evaluate",
    "export",
    "fit",
    "import_map",
    "install",
    "load",
    "plan",
    "report",
    "risk",
    "serve",
    "simulate",
    "uninstall",
    "write_annotated",
]

_HOMES = {
    "transform.coarsening.coarse_map": ("Coarsening",),
    "assessment.comparison.differences": ("Difference", "diff"),
    "assessment.conformance.audit": ("conform",),
    "assessment.conformance.result": ("Conformance",),
    "assessment.evaluation.evaluate": ("evaluate",),
    "assessment.evaluation.result": ("Evaluation",),
    "transform.fitting.result": ("Fit",),
    "assessment.planning.planner": ("plan",),
    "assessment.planning.result": ("Plan",),
    "assessment.risks": ("Risk", "risk"),
    "compiled": ("Model", "compile_map", "load"),
    "exchange.formats": ("export", "import_map"),
    "exchange.jobs": ("Exchange",),
    "network.queries": ("Distribution",),
    "sampling.sample": ("Sample",),
    "service.daemon": ("serve",),
    "installer.doctor": ("doctor",),
    "service.edit": ("edit",),
    "installer.installation": ("install", "uninstall"),
    "annotation.annotated_map": ("write_annotated",),
    "transform.coarse_map": ("coarsen",),
    "transform.fitted_map": ("fit",),
    "reports.report_file": ("report",),
    "simulation.simulate": ("Simulation", "simulate"),
}


def __getattr__(name: str) -> Any:
    for home, names in _HOMES.items():
        if name in names:
            return getattr(importlib.import_module(f"peon.{home}"), name)
    raise AttributeError(f"module 'peon' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
