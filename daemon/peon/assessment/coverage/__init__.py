"""This package finds the parts of the domain that labelled rows leave out, or cover too thinly.

It looks at labels only, and never at results. `evaluate` and `conform` both take their gaps from here.
"""
