"""Probabilistically extended ontologies: model an operational design domain, draw test cases, judge results.

Start with `peon.load`, which compiles a Freeplane mind map to a `Model`.
docs/reference/api.md describes all public names.
"""

import ast
import importlib
from pathlib import Path
from typing import TYPE_CHECKING, Any

from peon import display

# This block is the one list of the public names, and `X as X` tells type checkers and editors that X is exported.
# Python does not run it. `__getattr__` imports each name on first use, so that the `peon` command starts quickly.
if TYPE_CHECKING:
    from peon.annotation.annotated_map import write_annotated as write_annotated
    from peon.assessment.comparison.differences import Difference as Difference
    from peon.assessment.comparison.differences import diff as diff
    from peon.assessment.conformance.audit import conform as conform
    from peon.assessment.conformance.result import Conformance as Conformance
    from peon.assessment.evaluation.evaluate import evaluate as evaluate
    from peon.assessment.evaluation.result import Evaluation as Evaluation
    from peon.assessment.planning.planner import plan as plan
    from peon.assessment.planning.requirements import RequirementsPlan as RequirementsPlan
    from peon.assessment.planning.result import Plan as Plan
    from peon.assessment.risks import Risk as Risk
    from peon.assessment.risks import risk as risk
    from peon.compiled import Model as Model
    from peon.compiled import compile_map as compile_map
    from peon.compiled import load as load
    from peon.diagnostics import Diagnostic as Diagnostic
    from peon.errors import ImpossibleCondition as ImpossibleCondition
    from peon.errors import InputError as InputError
    from peon.errors import LimitError as LimitError
    from peon.errors import ModelError as ModelError
    from peon.errors import PeonError as PeonError
    from peon.exchange.formats import export as export
    from peon.exchange.formats import import_map as import_map
    from peon.exchange.jobs import Exchange as Exchange
    from peon.installer.doctor import doctor as doctor
    from peon.installer.installation import install as install
    from peon.installer.installation import uninstall as uninstall
    from peon.network.queries import Distribution as Distribution
    from peon.reports.report_file import report as report
    from peon.running.result import TestResult as TestResult
    from peon.running.runner import run as run
    from peon.running.runner import verdict as verdict
    from peon.running.verification import Verification as Verification
    from peon.running.verification import verify as verify
    from peon.sampling.sample import Sample as Sample
    from peon.service.daemon import serve as serve
    from peon.service.edit import edit as edit
    from peon.simulation.simulate import Simulation as Simulation
    from peon.simulation.simulate import simulate as simulate
    from peon.transform.coarse_map import coarsen as coarsen
    from peon.transform.coarsening.coarse_map import Coarsening as Coarsening
    from peon.transform.fitted_map import fit as fit
    from peon.transform.fitting.result import Fit as Fit
    from peon.version import __version__ as __version__


def _read_public_names() -> dict[str, str]:
    """Read the block above from this file's source, and return the module of each public name."""
    statements = ast.parse(Path(__file__).read_bytes()).body
    block = next(statement for statement in statements if isinstance(statement, ast.If))
    imports = [line for line in block.body if isinstance(line, ast.ImportFrom)]
    return {alias.name: str(line.module) for line in imports for alias in line.names}


_MODULE_OF = _read_public_names()

# Hidden from type checkers, which would otherwise accept any misspelt name.
if not TYPE_CHECKING:
    __all__ = sorted(_MODULE_OF)

    def __getattr__(name: str) -> Any:
        """Import a public name from its module."""
        if name not in _MODULE_OF:
            raise AttributeError(f"module 'peon' has no attribute {name!r}")
        return getattr(importlib.import_module(_MODULE_OF[name]), name)

    def __dir__() -> list[str]:
        return __all__


def _render_html(result: display.Displayed) -> str:
    """Return the HTML that Jupyter shows for a result. The code for that loads only when a notebook asks."""
    from peon.reports.notebook import shown

    return shown(result)


display.set_html_renderer(_render_html)
