"""Tells whether Freeplane will start on the Java that it finds.

The launcher is the program that chooses a Java and starts Freeplane on it: freeplane.exe or freeplane.sh.
"""

import os
import re
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

from peon.installer.freeplane import Freeplane

# Freeplane needs Java's security manager. From Java 18 on the launcher must ask for it, and Java 24 has none.
_LAST_WITH_MANAGER = 23
_LAST_WITH_MANAGER_UNASKED = 17
_ASKS_FOR_MANAGER = "java.security.manager=allow"
_LAST_KNOWN_FREEPLANE = (1, 13)
_DRY_RUN = "# do not start Freeplane"
_MEND = "Install Java 17, and set the variable FREEPLANE_JAVA_HOME to its folder."
_TIMEOUT_SECONDS = 30
_ERRORS_SHOWN = 3
_OUTPUT_SHOWN = 300  # characters from the end of the launcher's output


@dataclass(frozen=True)
class JavaFinding:
    """The result of checking Freeplane's Java, with a message for the user.

    `refused` says that Freeplane will not start on that Java, and `certain` that it has no other Java to turn to.
    """

    message: str
    refused: bool = False
    certain: bool = False


def check_java(freeplane: Freeplane) -> JavaFinding | None:
    """Check the Java that this Freeplane would use. Returns None if it brings its own, or there is no telling."""
    if freeplane.program.suffix.casefold() == ".exe":
        return _check_for_exe(freeplane)
    try:
        script = freeplane.program.read_text("latin-1")
    except OSError:
        return None
    return _ask_launcher(freeplane, script) if _DRY_RUN in script else None


def _ask_launcher(freeplane: Freeplane, script: str) -> JavaFinding | None:
    """Check the Java that freeplane.sh chooses. `script` is the text of that launcher.

    With DEBUG=exit, it chooses and judges its Java, prints its command line, and starts nothing.
    """
    answer = _run([str(freeplane.program)], {"DEBUG": "exit"})
    if answer is None:
        return None
    if answer.returncode != 0:
        errors = [error.strip() for error in re.findall(r"^ERROR:(.*)", answer.stdout, re.MULTILINE)]
        reason = (
            ". ".join(error.rstrip(".,") for error in errors[:_ERRORS_SHOWN] if error)
            or answer.stdout.strip()[-_OUTPUT_SHOWN:]
        )
        mend = _MEND if "java" in reason.casefold() else f"Check that {freeplane.program} starts by itself."
        return JavaFinding(f"Freeplane refuses to start: {reason}. {mend}", refused=True, certain=True)
    called = re.search(r"Calling: (.+)", answer.stdout)
    version = _version(Path(called[1].strip())) if called else None
    if called is None or version is None:
        return None
    newest = _LAST_WITH_MANAGER if _ASKS_FOR_MANAGER in answer.stdout else _LAST_WITH_MANAGER_UNASKED
    description = f"Java {version}, {called[1].strip()}"
    if version <= newest or not _needs_security_manager(freeplane):
        return JavaFinding(description)
    # Debian's launcher takes its Java from JAVA_HOME alone.
    mend = _MEND.replace("FREEPLANE_", "") if "require_java_runtime" in script else _MEND
    return JavaFinding(
        f"Freeplane would run on {description}, but needs {newest} or older. {mend}", refused=True, certain=True
    )


def _check_for_exe(freeplane: Freeplane) -> JavaFinding | None:
    """Check the Javas that freeplane.exe would try. It takes the first that suits it.

    It may also find one in the registry, which is not searched here, so a refusal is never certain.
    """
    if (freeplane.program.parent / "runtime").is_dir() or not _needs_security_manager(freeplane):
        return None
    variables = {**os.environ, **freeplane.environment()}
    homes = [variables[name] for name in ("FREEPLANE_JAVA_HOME", "JAVA_HOME") if variables.get(name)]
    programs = [shutil.which("java", path=str(Path(home, "bin"))) for home in homes] + [shutil.which("java")]
    javas = [(version, program) for program in programs if program and (version := _version(Path(program)))]
    for version, program in javas:
        if version <= _LAST_WITH_MANAGER:
            return JavaFinding(f"Java {version}, {program}")
    if not javas:
        return None
    version, program = javas[0]
    cause = f"I find only Java {version}, {program}, but Freeplane needs {_LAST_WITH_MANAGER} or older."
    return JavaFinding(f"{cause} {_MEND}", refused=True)


def _needs_security_manager(freeplane: Freeplane) -> bool:
    """Tell whether this version of Freeplane is known to need Java's security manager. A later one may not."""
    numbers = tuple(map(int, re.findall(r"\d+", freeplane.version or "")[:2]))
    return bool(numbers) and numbers <= _LAST_KNOWN_FREEPLANE


def _version(java: Path) -> int | None:
    """Ask a Java for its major version, or return None if it does not say. Java 8 calls itself 1.8."""
    answer = _run([str(java), "-version"], {})
    stated = re.search(r'version "(?:1\.)?(\d+)', answer.stdout) if answer else None
    return int(stated[1]) if stated else None


def _run(command: list[str], variables: dict[str, str]) -> "subprocess.CompletedProcess[str] | None":
    """Run a command with extra environment variables and capture its output. Return None if it can't start or hangs."""
    try:
        return subprocess.run(
            command,
            env=os.environ | variables,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            errors="replace",
            timeout=_TIMEOUT_SECONDS,
            check=False,
        )
    except (OSError, subprocess.TimeoutExpired):
        return None
