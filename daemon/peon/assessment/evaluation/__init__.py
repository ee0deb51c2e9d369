"""This package judges test results: from a table of them to a failure rate, its bounds and a verdict.

`evaluate.py` is the way in. `layout.py` works out what the table's columns mean. If the rows are cases that PEON drew,
`drawn.py` counts and weighs them; otherwise `labelled.py` counts them, and `weights.py` weighs them by their labels.
`judgement.py` turns weighted rows into bounds, and `conclusion.py` and `remarks.py` put the outcome into words.
`weak_spots.py` has the results searched for where the system is weak.
"""
