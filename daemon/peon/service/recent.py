"""A store that keeps only its last few entries, so that a daemon that runs for hours does not grow."""

import threading
from typing import Generic, TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")


class Recent(Generic[Key, Value]):
    """Holds the `most` values that were stored last, by key. Threads may share it."""

    def __init__(self, most: int) -> None:
        self._most = most
        self._values: dict[Key, Value] = {}
        self._lock = threading.Lock()

    def get(self, key: Key) -> Value | None:
        """Return the key's value, or None if there is none any more."""
        with self._lock:
            return self._values.get(key)

    def put(self, key: Key, value: Value) -> None:
        """Store the value as the newest, and forget the oldest if there are too many."""
        with self._lock:
            self._values.pop(key, None)
            self._values[key] = value
            if len(self._values) > self._most:
                del self._values[next(iter(self._values))]

    def pop(self, key: Key) -> Value | None:
        """Forget the key, and return its value if it had one."""
        with self._lock:
            return self._values.pop(key, None)
