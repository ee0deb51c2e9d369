"""Describes each dependency of a model in plain words and as a heat map (a shaded table of probabilities).

A dependency is an arrow from a source variable to a target variable.
"""

from peon.annotation.effects import effects
from peon.annotation.names import short_names
from peon.compiled import Model
from peon.model.ontology import Variable
from peon.reports.charts import heat_map
from peon.reports.markup import Html, aside, bullets, path, tag
from peon.wording import listed, quoted

_MOST_UNBROKEN_ROWS = 28  # a section with more table rows may break across printed pages


def dependency_section(model: Model, variable: Variable, number: str) -> Html:
    """Write the section on all arrows into one variable. `number` is its label for citing, such as D1."""
    table = model.network.tables[variable.path]
    axes = [*(model.ontology.variables[parent] for parent in table.parents), variable]
    names = short_names([axis.path for axis in axes])
    labels = (
        aside(f"Arrow from {dependency.source.path}: ", tag("code", _shortened(dependency.label)))
        for dependency in variable.dependencies
    )
    labelled = {dependency.source for dependency in variable.dependencies}
    bare = (
        aside(f"Arrow from {source.path}: supplies it to another arrow.")
        for source in axes[:-1]
        if source not in labelled
    )
    sources = [(name, axis.classes) for name, axis in zip(names[:-1], axes, strict=False)]
    heat = heat_map(names[-1], variable.classes, sources, table.conditional, table.rows)
    title = tag("h3", f"{number} ", path(variable.path), f" depends on {listed(names[:-1])}", id=number)
    page_breaks = "whole" if heat.count("<tr>") <= _MOST_UNBROKEN_ROWS else "long"
    return tag("div", title, bullets(effects(variable, table)), *labels, *bare, heat, class_=page_breaks)


def _shortened(label: str) -> str:
    """Put an arrow's label on one line, and cut it short if it is long."""
    return quoted(label.replace("\n", " ⏎ "), 600)[1:-1]
