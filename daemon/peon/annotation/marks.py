"""Names the attributes, icons and note section that PEON writes into a map. The Freeplane add-on uses the same."""

from collections.abc import Container

from peon.mindmap.notes import Section

PROBABILITY = "PEON probability"
CONDITIONAL = "PEON if assumed"
COUNT = "PEON count"
CONDITIONAL_COUNT = "PEON count if assumed"
ASSUMPTION = "PEON assumption"
CASE = "PEON case"
FINDING = "PEON finding"
NEEDS = "PEON needs"
CHANGE = "PEON change"
VERDICT = "PEON verdict"
WEAK_SPOT = "PEON weak spot"
SENSITIVE = "PEON sensitive"
ERROR = "PEON error"
WARNING = "PEON warning"
MODEL = "PEON model"
RESULTS = (
    *(ASSUMPTION, PROBABILITY, CONDITIONAL, COUNT, CONDITIONAL_COUNT, NEEDS, CHANGE, VERDICT, WEAK_SPOT, SENSITIVE),
    *(CASE, FINDING, ERROR, WARNING),
)

# What the user asks to see. A compile reads these two, and never changes them.
ASSUME = "PEON assume"
SHOW = "PEON show"

ICONS = {"error": "button_cancel", "warning": "messagebox_warning", "case": "button_ok"}
NOTE = Section("--- PEON results (rewritten on every save) ---", "--- end of PEON results ---")


def icon_for(attributes: Container[str]) -> str | None:
    """Return the key in `ICONS` of the icon for a node with these attribute names, or None.

    Users may set the same icons, so only the attribute shows that an icon is PEON's.
    """
    return next((icon for icon in ICONS if f"PEON {icon}" in attributes), None)
