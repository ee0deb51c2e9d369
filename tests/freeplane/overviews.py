"""Reads what the Overview has painted, and works it with the real mouse."""

import json
import re

from tests.freeplane.screen import wait_until


def painted(editor):
    """What it painted last: its sentence, the verdicts, and the texts and places of the first boxes' bars."""
    found = re.findall(r"PEON overview (\d+) (.*)\n", editor.output())
    return json.loads(max(found, key=lambda line: int(line[0]))[1]) if found else {"says": "", "bars": {}}


def wait_for(editor, says, condition=bool):
    def seen():
        last = painted(editor)
        return re.search(says, last["says"]) and last["bars"] and condition(last) and last

    return wait_until(seen, f"the Overview to say {says!r}")


def point(editor, path, row):
    editor.catch_up()  # a new drawing is painted once before it is fitted into the panel
    editor.xdotool("mousemove", *painted(editor)["bars"][path]["at"][row])


def click(editor, path, row, times=1):
    point(editor, path, row)
    editor.xdotool("click", "--repeat", times, "--delay", 1, 1)


def numbers(seen, path):
    texts = seen["bars"][path]["texts"]
    return texts and [float(text[:-2]) for text in texts]
