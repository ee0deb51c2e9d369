"""`.mm` text to a plain tree of nodes and connectors, and back. Knows nothing of probability."""
