"""Random numbers that depend only on the seed, a name and the number of the case.

Each name has its own PCG64 stream, which can jump to any case. A class is drawn with a 62-bit number. Its first 16
bits, a quarter of one output, nearly always decide; the rest is a SplitMix64 hash, worked out only where needed.
"""

import hashlib

import numpy as np
from numpy.typing import NDArray

from peon.arrays import Floats, Integers

BITS = 62
HEAD_BITS = 16


class Streams:
    """The random numbers of `size` cases from `start` on. One thread may use it at a time."""

    def __init__(self, seed: int, start: int, size: int) -> None:
        self.start, self.size = start, size
        self._seed = seed
        self._generator = np.random.PCG64(0)

    def heads(self, name: str) -> NDArray[np.uint16]:
        """Return the first 16 bits of each case's number."""
        first, skipped = divmod(self.start, 4)
        outputs = self._outputs(name, first, (skipped + self.size + 3) // 4)
        return outputs.astype("<u8", copy=False).view("<u2")[skipped : skipped + self.size]

    def whole(self, name: str, heads: NDArray[np.uint16], positions: Integers) -> NDArray[np.int64]:
        """Return the full 62-bit numbers at some positions, given their first 16 bits."""
        mixed = (positions.astype(np.uint64) + np.uint64(self.start)) * np.uint64(0x9E3779B97F4A7C15)
        mixed += np.uint64(int.from_bytes(self._key(name)[32:], "little"))
        for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
            mixed ^= mixed >> np.uint64(shift)
            mixed *= np.uint64(factor)
        mixed ^= mixed >> np.uint64(31)
        tails = (mixed >> np.uint64(64 - BITS + HEAD_BITS)).view(np.int64)
        return heads.astype(np.int64) << (BITS - HEAD_BITS) | tails

    def shares(self, name: str) -> Floats:
        """Return a number for each case that lies between 0 and 1, and is never either."""
        return ((self._outputs(name, self.start, self.size) >> np.uint64(12)).view(np.int64) + 0.5) * 2.0**-52

    def _key(self, name: str) -> bytes:
        return hashlib.blake2b(f"{self._seed}\n{name}".encode(errors="surrogatepass"), digest_size=40).digest()

    def _outputs(self, name: str, first: int, count: int) -> NDArray[np.uint64]:
        """Jump to the output `first` of the named stream, and return `count` outputs."""
        key = self._key(name)
        state, step = int.from_bytes(key[:16], "little"), int.from_bytes(key[16:32], "little") | 1
        self._generator.state = {
            "bit_generator": "PCG64",
            "state": {"state": state, "inc": step},
            "has_uint32": 0,
            "uinteger": 0,
        }
        return self._generator.advance(first).random_raw(count)
