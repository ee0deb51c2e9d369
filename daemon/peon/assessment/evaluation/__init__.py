"""Test results, re-weighted to the model."""
