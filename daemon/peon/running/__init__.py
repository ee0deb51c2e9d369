"""This package runs a system against the map's requirements, keeps the record of that, and judges it.

`runner.py` is the way in. A test is one system's record. Each requirement, or each group of one, has a stream of cases
that are drawn for its own part of the domain (`streams.py`). `systems.py` gets the answers, `record.py` stores them,
`results.py` holds them by stream, and `judging.py` bounds the failure rates.
"""
