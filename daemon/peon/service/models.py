"""Compiles the maps that the add-on sends, and keeps the last few, since several requests follow each save."""

import logging
import threading
from functools import lru_cache

from peon.annotation import marks
from peon.compiled import Model, warm_up
from peon.mindmap.reader import parse_map
from peon.network.cache import CompileCache
from peon.network.reuse import Reuse
from peon.service.allocator import collect_rarely
from peon.service.recent import Recent

_MOST_KEPT = 4

_log = logging.getLogger(__name__)


class Models:
    """Turns a map's text into its model. It loads the solvers at once, ahead of the first save."""

    def __init__(self) -> None:
        self._cache = CompileCache()
        self._recent = lru_cache(_MOST_KEPT)(self._recompile)
        self._earlier: Recent[tuple[str, str], Reuse] = Recent(_MOST_KEPT)
        self._warming = threading.Thread(target=_warm_up, name="peon-warm-up", daemon=True)
        self._warming.start()

    def wait(self) -> None:
        """Wait until the solvers are loaded. Two threads that import the same library can each see it half loaded."""
        self._warming.join()

    def exact(self, xml: str | bytes, encoding: str | None = None) -> Model:
        """Compile a model that equals a cold compile bit for bit, as test cases and verdicts need it."""
        self.wait()
        return Model(parse_map(xml, encoding, skipping=marks.NOTE), cache=self._cache)

    def shown(self, xml: str) -> Model:
        """Return a model for the screen, which is at hand if this text was compiled just now.

        It takes over what an edit does not reach, so its tables may differ from a cold compile's in their last bits.
        """
        return self._recent(xml)

    def _recompile(self, xml: str) -> Model:
        """Compile a map with the help of its last compile without errors.

        `exact` can share the cache of couplings, since that only returns what was solved for the very same numbers.
        """
        self.wait()
        mindmap = parse_map(xml, skipping=marks.NOTE)
        # Two maps with the same root only cost each other time.
        root = mindmap.root.id, mindmap.root.text
        reuse = Reuse(self._earlier.get(root))
        model = Model(mindmap, self._cache, reuse)
        if model.ok:
            self._earlier.put(root, reuse)
        return model


def _warm_up() -> None:
    """Load the solvers. If that fails, log it, and let the daemon serve what it can without them."""
    try:
        warm_up()
    except Exception:
        _log.exception("PEON could not load its solvers. Run “peon doctor”.")
    collect_rarely()
