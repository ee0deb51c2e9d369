"""Lets `python -m peon` run the `peon` command."""

from peon.cli.main import main

if __name__ == "__main__":
    raise SystemExit(main())
