"""This package tests whether a data set is balanced as the model says. Start at `conform` in `audit.py`.

docs/conform.md gives the method.
"""
