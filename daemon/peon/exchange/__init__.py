"""Export to other tools' formats and import from them. Each format has one file, and `formats.py` lists them."""
