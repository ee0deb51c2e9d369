"""Probabilistically extended ontologies: model an operational design domain, draw test cases, judge results.

docs/python.md describes these names. Each is loaded on first use, so that the `peon` command starts quickly.
"""

import importlib
from typing import TYPE_CHECKING, Any

from peon.diagnostics import Diagnostic
from peon.errors import ImpossibleCondition, InputError, LimitError, ModelError, PeonError
from peon.version import __version__

if TYPE_CHECKING:
    from peon.assessment.coarsening.coarse_map import Coarsening
    from peon.assessment.comparison.differences import Difference, diff
    from peon.assessment.conformance.audit import conform
    from peon.assessment.conformance.result import Conformance
    from peon.assessment.evaluation.evaluating import evaluate
    from peon.assessment.evaluation.report import Evaluation
    from peon.assessment.fitting.result import Fit
    from peon.assessment.planning.planner import plan
    from peon.assessment.planning.result import Plan
    from peon.assessment.risks import Risk, risk
    from peon.compiled import Model, compile_map, load
    from peon.exchange.formats import export, import_map
    from peon.exchange.jobs import Exchange
    from peon.network.queries import Distribution
    from peon.sampling.sample import Sample
    from peon.service.daemon import serve
    from peon.service.doctor import doctor
    from peon.service.editing import edit
    from peon.service.installation import install, uninstall
    from peon.views.annotated_map import write_annotated
    from peon.views.coarse_map import coarsen
    from peon.views.fitted_map import fit
    from peon.views.report.reporting import report
    from peon.views.simulation.simulating import Simulation, simulate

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
    "assessment.coarsening.coarse_map": ("Coarsening",),
    "assessment.comparison.differences": ("Difference", "diff"),
    "assessment.conformance.audit": ("conform",),
    "assessment.conformance.result": ("Conformance",),
    "assessment.evaluation.evaluating": ("evaluate",),
    "assessment.evaluation.report": ("Evaluation",),
    "assessment.fitting.result": ("Fit",),
    "assessment.planning.planner": ("plan",),
    "assessment.planning.result": ("Plan",),
    "assessment.risks": ("Risk", "risk"),
    "compiled": ("Model", "compile_map", "load"),
    "exchange.formats": ("export", "import_map"),
    "exchange.jobs": ("Exchange",),
    "network.queries": ("Distribution",),
    "sampling.sample": ("Sample",),
    "service.daemon": ("serve",),
    "service.doctor": ("doctor",),
    "service.editing": ("edit",),
    "service.installation": ("install", "uninstall"),
    "views.annotated_map": ("write_annotated",),
    "views.coarse_map": ("coarsen",),
    "views.fitted_map": ("fit",),
    "views.report.reporting": ("report",),
    "views.simulation.simulating": ("Simulation", "simulate"),
}


def __getattr__(name: str) -> Any:
    for home, names in _HOMES.items():
        if name in names:
            return getattr(importlib.import_module(f"peon.{home}"), name)
    raise AttributeError(f"module 'peon' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
