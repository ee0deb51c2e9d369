"""Attribute and label text to typed values. Knows nothing of XML."""
