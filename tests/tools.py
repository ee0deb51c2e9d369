"""Outside tools that some tests need. Without one they skip, unless PEON_REQUIRE_TOOLS=1 makes them fail."""

import os
import shutil
import time
from pathlib import Path

import pytest

TOP = Path(__file__).resolve().parent.parent
PAGES = [TOP / "README.md", *sorted((TOP / "docs").rglob("*.md"))]


def require(present, what, how):
    if not present:
        reason = f"needs {what}: {how}"
        if os.environ.get("PEON_REQUIRE_TOOLS") == "1":
            pytest.fail(reason, pytrace=False)
        pytest.skip(reason)


def require_programs(*names):
    missing = [name for name in names if not shutil.which(name)]
    require(not missing, ", ".join(missing), "on Debian, apt-get install freeplane xvfb xdotool")


def wait_until(condition, what, seconds=120):
    """The first true value of `condition()`. The limit is generous, since it only counts when a test fails."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"waited in vain for {what}"
        time.sleep(0.02)
    return value


def alike(value, **tolerance):
    """Nested data whose numbers may differ in their last digits, since the mathematical libraries do."""
    if isinstance(value, dict):
        return {key: alike(part, **tolerance) for key, part in value.items()}
    if isinstance(value, list):
        return [alike(part, **tolerance) for part in value]
    return pytest.approx(value, **tolerance) if isinstance(value, float) else value


def without_avx512():
    """An environment in which NumPy takes powers and logarithms from the C library, whatever the processor."""
    features = "X86_V4 AVX512_ICL AVX512_SPR AVX512F AVX512CD AVX512_SKX AVX512_CLX AVX512_CNL"
    return os.environ | {"NPY_DISABLE_CPU_FEATURES": features}
