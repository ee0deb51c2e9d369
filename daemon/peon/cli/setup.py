"""`edit`, `serve`, `install`, `uninstall` and `doctor`."""

import argparse
import contextlib
import signal
import sys
import threading
from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from peon.cli.output import Commands, add_command, print_json, print_table


def register(commands: Commands) -> None:
    """Add these commands."""
    edit = add_command(commands, "edit", "open a model in Freeplane, and show results on every save", _edit)
    edit.add_argument("map", metavar="MAP", nargs="?", help="a Freeplane map (default: a copy of the example)")
    edit.add_argument("--new", action="store_true", help="first make MAP from the template")
    serve = add_command(commands, "serve", "run the daemon alone", _serve)
    serve.add_argument(
        "--watch",
        metavar="PATH",
        nargs="+",
        action="extend",
        default=[],
        help="also compile these maps, or those in these folders, on every save, and write NAME.peon.mm beside each",
    )
    serve.add_argument("--encoding", help="the watched maps' encoding, if it is not UTF-8 and they do not say so")
    install = add_command(commands, "install", "put the add-on into Freeplane", _install)
    install.add_argument(
        "--autostart",
        action="store_true",
        help="start it with Freeplane; opens files and the network to every map's scripts",
    )
    uninstall = add_command(commands, "uninstall", "take the add-on out of Freeplane", _uninstall)
    doctor = add_command(commands, "doctor", "say what is wrong with the set-up", _doctor)
    for parser in (edit, serve, install, uninstall, doctor):
        parser.add_argument("--freeplane", metavar="PATH", help="Freeplane's program or folder, if PEON can't find it")
        parser.add_argument("--freeplane-dir", metavar="DIR", help="Freeplane's user directory, as its option -U takes")


def _edit(options: argparse.Namespace) -> int:
    from peon.cli.modelling import print_model
    from peon.service.edit import edit

    with _stoppable():
        edited = edit(options.map, new=options.new, report=lambda text: _say(text, options), **_places(options))
    ok = edited.model is None or edited.model.ok
    if options.json:
        print_json({"ok": ok, "map": str(edited.map), "opened": edited.model is None})
    elif edited.model is not None:
        print_model(edited.model)
    return 0 if ok else 1


def _serve(options: argparse.Namespace) -> int:
    from peon.service.daemon import serve

    with _stoppable():
        serve(options.watch, encoding=options.encoding, report=lambda text: _say(text, options), **_places(options))
    if options.json:
        print_json({"ok": True})
    return 0


def _install(options: argparse.Namespace) -> int:
    from peon.installer.addon import AUTOSTART_NOTICE
    from peon.installer.installation import install

    folder = install(autostart=options.autostart, **_places(options))
    _say(f"Installed the PEON add-on in {folder}. If Freeplane is open, start it again.", options)
    if options.autostart:
        _say(AUTOSTART_NOTICE, options)
        _say("Keep “peon serve” running, and models compile however you start Freeplane.", options)
    else:
        _say("Now run “peon edit”. Or run “peon serve”, and choose Connect in Freeplane's PEON menu.", options)
    if options.json:
        print_json({"ok": True, "folder": str(folder)})
    return 0


def _uninstall(options: argparse.Namespace) -> int:
    from peon.installer.installation import uninstall

    folders = uninstall(**_places(options))
    removed = [f"Removed the PEON add-on from {folder}." for folder in folders]
    _say("\n".join(removed) or "The PEON add-on is not installed.", options)
    if options.json:
        print_json({"ok": True, "folders": [str(folder) for folder in folders]})
    return 0


def _doctor(options: argparse.Namespace) -> int:
    from peon.installer.doctor import doctor

    checks = doctor(**_places(options))
    ok = all(check.status != "problem" for check in checks)
    if options.json:
        print_json({"ok": ok, "checks": [asdict(check) for check in checks]})
    else:
        print_table([(check.status, check.name, check.message) for check in checks])
    return 0 if ok else 1


def _places(options: argparse.Namespace) -> dict[str, Any]:
    return {"freeplane": options.freeplane, "freeplane_dir": options.freeplane_dir}


def _say(message: str, options: argparse.Namespace) -> None:
    """With --json, standard output is for the one object alone. A closed pipe must not stop the daemon."""
    with contextlib.suppress(OSError):  # on Windows it is no BrokenPipeError
        print(message + "\n", end="", file=sys.stderr if options.json else sys.stdout, flush=True)


@contextlib.contextmanager
def _stoppable() -> Iterator[None]:
    """Take a request to end, or the closing of the terminal, like Ctrl+C, so that the daemon tidies up."""
    names = ("SIGTERM", "SIGHUP", "SIGBREAK") if threading.current_thread() is threading.main_thread() else ()
    known = [getattr(signal, name) for name in names if hasattr(signal, name)]
    taken = [number for number in known if signal.getsignal(number) == signal.SIG_DFL]
    for number in taken:
        signal.signal(number, signal.default_int_handler)
    try:
        yield
    finally:
        for number in taken:
            signal.signal(number, signal.SIG_DFL)
