"""The dialogs that edit a map. The daemon lays each out and judges what is typed; the add-on shows it and writes.

`sheet.py` has what they share, and `edits.py` the changes that they propose. Each other module is one kind of dialog.
"""
