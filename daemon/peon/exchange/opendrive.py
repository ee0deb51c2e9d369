"""Exporting the track of one railway test case as ASAM OpenDRIVE 1.7, where it is a road with one rail lane."""

import json
from collections.abc import Iterable

from lxml import etree

from peon.errors import InputError
from peon.exchange.jobs import ExportJob
from peon.sampling.sample import short_provenance
from peon.simulation.case import Lacking, cases_of
from peon.simulation.drawing import xml_text
from peon.simulation.railway.routes import Segment
from peon.simulation.railway.scene import read_track

_GAUGE = 1.435
"""The standard distance between the rails, in metres."""


def write(job: ExportJob) -> Iterable[bytes]:
    """Return the OpenDRIVE file for the job's one case, or raise an InputError if that case has no track.

    The road's reference line is the middle of the track, as `simulate` draws it.
    """
    if job.sample is None or len(job.sample) != 1:
        raise InputError("An OpenDRIVE file holds the track of one case. Leave out n, and choose the case with start.")
    [(number, case)] = cases_of(job.model, job.sample)
    try:
        track = read_track(case, job.notes)
    except Lacking as lack:
        raise InputError(f"I can't write a track: {lack}. Model it as the railway example does.") from None
    root = etree.Element("OpenDRIVE")
    header = _add(root, "header", revMajor=1, revMinor=7, name=f"{job.model.name}, case {number}", vendor="PEON")
    _add(header, "userData", code="peon", value=json.dumps(short_provenance(job.sample)))
    road = _add(root, "road", name="track", id=1, junction=-1, length=track.length)
    view = _add(road, "planView")
    for piece in track.pieces:
        _geometry(view, piece)
    lanes = _add(road, "lanes")
    _add(lanes, "laneOffset", s=0, a=_GAUGE / 2, b=0, c=0, d=0)
    section = _add(lanes, "laneSection", s=0)
    _add(_add(section, "center"), "lane", id=0, type="none")
    _add(_add(_add(section, "right"), "lane", id=-1, type="rail"), "width", sOffset=0, a=_GAUGE, b=0, c=0, d=0)
    job.notes.append("It holds the track alone, level and of standard gauge: no streets, signals or surroundings.")
    return [etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)]


def _geometry(view: etree._Element, piece: Segment) -> None:
    """Add one piece of track to the plan view: a spiral if its curvature changes, or else an arc or a line."""
    (x, y, heading), (first, last) = piece.place, piece.curvatures
    geometry = _add(view, "geometry", s=piece.start, x=x, y=y, hdg=heading, length=piece.length)
    if first != last:
        _add(geometry, "spiral", curvStart=first, curvEnd=last)
    elif first:
        _add(geometry, "arc", curvature=first)
    else:
        _add(geometry, "line")


def _add(parent: etree._Element, tag: str, **settings: str | float) -> etree._Element:
    """Add a child element with these XML attributes, and return it."""
    return etree.SubElement(parent, tag, {name: xml_text(str(value)) for name, value in settings.items()})
