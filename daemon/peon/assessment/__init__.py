"""Plans, re-weighting, conformance, fitting and risk."""
