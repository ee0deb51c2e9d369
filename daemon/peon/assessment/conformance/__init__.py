"""This package tests whether a data set is balanced as the model says. Start at `conform` in `audit.py`.

docs/guides/conform.md gives the method.
"""
