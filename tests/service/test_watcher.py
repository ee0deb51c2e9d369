import os
import queue
import threading

import pytest
from lxml import etree

from peon.errors import InputError
from peon.service import watcher
from peon.service.daemon import serve
from peon.service.handlers import Handlers
from peon.service.watcher import Watcher
from tests.service.helpers import PATIENCE, bare_machine, eventually, wind


class Reports(queue.SimpleQueue):
    def __call__(self, message):
        if "Watching" not in message:
            self.put(message)

    def next(self):
        return self.get(timeout=PATIENCE)


@pytest.fixture
def reports():
    return Reports()


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "Böen v1.2.mm"
    path.write_text(wind())
    return path


@pytest.fixture(scope="module")
def compile_text():
    return Handlers().models.exact


def storm(path):
    """The probability that the results beside a map show."""
    results = etree.fromstring(path.with_suffix(".peon.mm").read_bytes())
    return results.xpath("string(//node[@ID='ID_storm']/attribute[@NAME='PEON probability']/@VALUE)")


def test_each_save_is_compiled_and_the_map_is_left_alone(path, compile_text, reports):
    with Watcher([path], compile_text, reports):
        assert "compiled" in reports.next()
        assert storm(path) == "75.0 %"
        path.write_text(wind("weibul(2, 6)"))
        assert "Did you mean weibull?" in reports.next()
        assert storm(path) == ""
    assert path.read_text() == wind("weibul(2, 6)")
    assert sorted(found.name for found in path.parent.iterdir()) == ["Böen v1.2.mm", "Böen v1.2.peon.mm"]


def test_an_editor_may_save_by_renaming(path, compile_text, reports):
    with Watcher([path], compile_text, reports):
        reports.next()
        for weight, expected in ((1, "50.0 %"), (4, "80.0 %")):
            path.with_suffix(".tmp").write_text(wind(f"[1, {weight}]"))
            path.replace(path.with_suffix(".bak"))
            path.with_suffix(".tmp").replace(path)
            reports.next()
            assert storm(path) == expected


def test_a_half_written_file_is_waited_for(path, compile_text, reports, monkeypatch):
    monkeypatch.setattr(watcher, "_PATIENCE_SECONDS", PATIENCE)
    tried = []
    with path.open("w") as file, Watcher([path], lambda data: tried.append(data) or compile_text(data), reports):
        print(wind()[:100], end="", file=file, flush=True)
        eventually(lambda: len(tried) > 1)
        print(wind()[100:], end="", file=file, flush=True)
        assert "compiled" in reports.next()


def test_a_file_that_stays_broken_is_reported_and_its_results_called_stale(path, compile_text, reports, monkeypatch):
    monkeypatch.setattr(watcher, "_PATIENCE_SECONDS", 0.2)
    with Watcher([path], compile_text, reports):
        reports.next()
        path.write_text(wind()[:100])
        assert "Böen v1.2.peon.mm is out of date" in reports.next()
        path.write_text(wind())
        eventually(lambda: "compiled" in reports.next())


def test_of_many_quick_saves_the_last_shows(path, compile_text, reports):
    with Watcher([path], compile_text, reports):
        for weight in range(100):
            path.write_text(wind(f"[1, {weight}]"))
        eventually(lambda: reports.next() and storm(path) == "99.0 %")


def test_a_folder_takes_in_new_maps_but_no_results_or_autosaves(tmp_path, compile_text, reports):
    for folder in (".backup", "below"):
        (tmp_path / folder).mkdir()
    with Watcher([tmp_path], compile_text, reports):
        for name in (".backup/a.mm", "b.peon.mm", "c.txt", "below/d.mm"):
            (tmp_path / name).write_text(wind())
        assert "d.mm" in reports.next()
        with pytest.raises(queue.Empty):
            reports.get(timeout=0.3)
    assert sorted(found.name for found in tmp_path.rglob("*.peon.mm")) == ["b.peon.mm", "d.peon.mm"]


@pytest.mark.skipif(os.name == "nt", reason="needs symbolic links")
def test_a_link_never_leads_the_results_into_the_map(path, compile_text, reports):
    path.with_suffix(".peon.mm").symlink_to(path)
    with Watcher([path], compile_text, reports):
        assert "link" in reports.next()
    assert path.read_text() == wind()


def test_what_cannot_be_watched_is_refused(path, compile_text, reports):
    with pytest.raises(InputError, match="no such file"):
        Watcher([path.with_name("typo.mm")], compile_text, reports)
    with pytest.raises(InputError, match="holds results"):
        Watcher([path.rename(path.with_suffix(".peon.mm"))], compile_text, reports)


def test_watching_needs_no_freeplane(path, tmp_path, monkeypatch):
    bare_machine(tmp_path, monkeypatch)
    stop = threading.Event()
    serve(path, stop=stop, report=lambda message: "compiled" in message and stop.set())
    assert storm(path) == "75.0 %"
