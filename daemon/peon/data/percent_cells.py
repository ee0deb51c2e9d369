"""This module finds the cells that Excel shows as percentages. One that shows 120 % holds 1.2.

The library that reads the cells does not tell their formats, so these are looked up in the workbook's XML.
"""

import re
from collections import Counter
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from lxml import etree

_BUILT_IN = {"9", "10"}
"""The numbers of Excel's formats `0%` and `0.00%`."""
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')
"""The parts of a format in which a percent sign is only shown, and does not scale the number."""


def percent_cells(path: Path, sheet: str, rows_above: int) -> Counter[int]:
    """Count the numbers with a percent format in each column, below the first `rows_above` rows.

    Columns are numbered from the first one that has a value. Only `.xlsx` and `.xlsm` tell their formats.
    """
    try:
        with ZipFile(path) as book:
            styles = _percent_styles(_parsed(book, "xl/styles.xml"))
            return _counted(book, _part_of(book, sheet), styles, rows_above) if styles else Counter()
    except (BadZipFile, KeyError, ValueError, etree.XMLSyntaxError):
        return Counter()


def _parsed(book: ZipFile, part: str) -> etree._Element:
    """Parse one of the workbook's small XML files."""
    with book.open(part) as file:
        return etree.parse(file, etree.XMLParser(resolve_entities=False)).getroot()


def _percent_styles(styles: etree._Element) -> set[str]:
    """Return the numbers of the cell styles that have a percent format."""
    formats = _BUILT_IN | {
        own.get("numFmtId", "")
        for own in styles.iterfind("{*}numFmts/{*}numFmt")
        if "%" in _LITERAL.sub("", own.get("formatCode", ""))
    }
    return {str(at) for at, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")) if style.get("numFmtId") in formats}


def _part_of(book: ZipFile, sheet: str) -> str:
    """Return the name of the XML file that holds this sheet."""
    entry = {one.get("name"): one for one in _parsed(book, "xl/workbook.xml").iter("{*}sheet")}[sheet]
    [link] = (value for name, value in entry.items() if str(name).endswith("}id"))
    target = {one.get("Id"): one.get("Target", "") for one in _parsed(book, "xl/_rels/workbook.xml.rels")}[link]
    return target[1:] if target.startswith("/") else f"xl/{target}"


def _counted(book: ZipFile, part: str, styles: set[str], rows_above: int) -> Counter[int]:
    """Count a sheet's numbers that have one of these styles. A row or a cell without a place follows the last one."""
    counts: Counter[int] = Counter()
    filled, number = set(), 0
    with book.open(part) as file:
        for _, row in etree.iterparse(file, tag="{*}row", resolve_entities=False):
            number, column = int(row.get("r", number + 1)), 0
            for cell in row.iterfind("{*}c"):
                column = _column_number(cell.get("r", "")) or column + 1
                if _has_value(cell):
                    filled.add(column)
                    counts[column] += number > rows_above and cell.get("t", "n") == "n" and cell.get("s", "0") in styles
            row.clear()
    first = min(filled, default=0)
    return Counter({column - first: count for column, count in counts.items()})


def _has_value(cell: etree._Element) -> bool:
    """Tell whether a cell has a value, which may be an empty text, and not only a format or a formula."""
    value = cell.findtext("{*}v")
    return bool(value) or (value == "" and cell.get("t") == "str") or cell.find("{*}is") is not None


def _column_number(place: str) -> int:
    """Return 1 for a place such as A7, 28 for AB7, and 0 for none."""
    letters = place.rstrip("0123456789")
    return sum((ord(letter) - ord("A") + 1) * 26**power for power, letter in enumerate(reversed(letters)))
