"""What PEON owns in a map. The add-on uses the same names."""

from peon.mindmap.notes import Section

PROBABILITY = "PEON probability"
ERROR = "PEON error"
WARNING = "PEON warning"
MODEL = "PEON model"
RESULTS = (PROBABILITY, ERROR, WARNING)

ICONS = {"error": "button_cancel", "warning": "messagebox_warning"}
NOTE = Section("--- PEON results (rewritten on every save) ---", "--- end of PEON results ---")
