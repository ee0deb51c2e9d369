"""This module writes the verdict of a test as JUnit XML, which build servers show."""

import os
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from peon.mindmap.files import write_atomically
from peon.mindmap.repair import NOT_IN_XML
from peon.running.result import TestResult


def write_junit(result: TestResult, path: str | os.PathLike[str]) -> None:
    """Write one test case for each requirement. An undecided one is a failure too, so that no build turns green."""
    failures = sum(one.verdict != "pass" for one in result.requirements)
    counts = {"tests": str(len(result.requirements)), "failures": str(failures), "errors": "0"}
    suites = Element("testsuites", counts)
    suite = SubElement(suites, "testsuite", counts, name=result.name, skipped="0")
    properties = SubElement(suite, "properties")
    for name in ("verdict", "cases", "errors", "seed", "digest"):
        SubElement(properties, "property", name=name, value=str(getattr(result, name)))
    for one in result.requirements:
        case = SubElement(suite, "testcase", name=one.name, classname=result.name)
        if one.verdict != "pass":
            SubElement(case, "failure", type=one.verdict, message=one.conclusion).text = one.conclusion
        SubElement(case, "system-out").text = one.conclusion
    SubElement(suite, "system-out").text = result.conclusion
    indent(suites)
    text = NOT_IN_XML.sub("\ufffd", tostring(suites, encoding="unicode", xml_declaration=True))
    write_atomically(path, f"{text}\n".encode())
