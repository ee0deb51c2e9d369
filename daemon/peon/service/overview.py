"""Answers the requests of the Overview window."""

from peon.service.models import Models
from peon.service.server import Handler


def handlers(models: Models) -> dict[str, Handler]:
    """Return the handler of each of these requests."""
    return {}
