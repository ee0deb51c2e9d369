"""Exporting test cases as ASAM OpenSCENARIO 1.2: a ParameterValueDistribution with one ParameterValueSet per case.

The cases are listed one by one, because the format's stochastic distributions draw each parameter by itself and would
lose the dependencies between them.
"""

import json
from collections.abc import Iterator
from datetime import UTC, datetime

from peon.errors import InputError
from peon.exchange.jobs import ExportJob
from peon.exchange.names import distinct, identifier
from peon.exchange.xml_text import DECLARATION, text
from peon.mindmap.files import read_bytes
from peon.network.references import ABSENT
from peon.sampling.layout import columns_of
from peon.sampling.sample import part_of, short_provenance
from peon.wording import listed

_NESTING = ("Deterministic", "DeterministicMultiParameterDistribution", "ValueSetDistribution")


def write(job: ExportJob) -> Iterator[bytes]:
    """Yield the OpenSCENARIO file of the job's cases, piece by piece, with a parameter for each column."""
    sample = job.sample
    if not sample:
        raise InputError("An OpenSCENARIO distribution needs one case at least. Ask for more.")
    if job.out.is_file() and b"<Storyboard" in read_bytes(job.out):
        raise InputError(f"{job.out} is a scenario, which I won't replace. Write its cases to another file.")
    columns = list(columns_of(job.model.ontology))
    absent = {column.name: 0 if column.variable.kind == "count" else ABSENT for column in columns}
    scenario = job.scenario or f"{job.out.stem}_scenario.xosc"
    yield _header(job, short_provenance(sample), scenario).encode()
    parameters: dict[str, str] = {}
    # The rows of the name table for values that had to change, in the order in which they were met.
    guarded: dict[tuple[str, str, str, str], None] = {}
    for frame in part_of(sample, 0, len(sample)).frames():
        parameters = parameters or dict(zip(frame.columns, distinct(frame.columns, identifier), strict=True))
        for case in frame.iter_rows():
            lines = ["    <ParameterValueSet>\n"]
            for (name, parameter), cell in zip(parameters.items(), case, strict=True):
                value = absent.get(name) if cell is None else cell
                # A simulator would look up `$name` and work out `${1+1}`.
                if isinstance(value, str) and value.lstrip("_").startswith("$"):
                    guarded[name, parameter, value, f"_{value}"] = None
                    value = f"_{value}"
                if value is not None:
                    lines.append(f'      <ParameterAssignment parameterRef="{parameter}" value="{text(value)}"/>\n')
            yield "".join([*lines, "    </ParameterValueSet>\n"]).encode()
    yield f"  {''.join(f'</{tag}>' for tag in reversed(_NESTING))}\n".encode()
    yield b"  </ParameterValueDistribution>\n</OpenSCENARIO>\n"
    job.names += [*((name, parameter, "", "") for name, parameter in parameters.items()), *guarded]
    job.notes.append(f"It sets parameters of {scenario}, which must declare them.")
    if units := {scale.unit for column in columns if (scale := column.variable.scale) and scale.unit}:
        job.notes.append(f"Values are in the map's units ({listed(sorted(units))}). OpenSCENARIO's actions expect SI.")


def _header(job: ExportJob, provenance: dict[str, object], scenario: str) -> str:
    """Write the file's start up to the first case, with the `provenance` that says how the cases were drawn."""
    date = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
    values = {name: value if isinstance(value, str) else json.dumps(value) for name, value in provenance.items()}
    properties = "".join(f'      <Property name="{name}" value="{text(value)}"/>\n' for name, value in values.items())
    return (
        f"{DECLARATION}<OpenSCENARIO>\n"
        f'  <FileHeader revMajor="1" revMinor="2" date="{date}" author="PEON" '
        f'description="Test cases of {text(job.model.name)}">\n'
        f"    <Properties>\n{properties}    </Properties>\n  </FileHeader>\n"
        f'  <ParameterValueDistribution>\n  <ScenarioFile filepath="{text(scenario)}"/>\n'
        f"  {''.join(f'<{tag}>' for tag in _NESTING)}\n"
    )
