"""The version of this package and of its add-on."""

__version__ = "0.1.0"
