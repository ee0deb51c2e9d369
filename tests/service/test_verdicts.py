"""The live verdict, through the real daemon, against what `peon.verdict` says of the same files."""

import os
import shutil
import threading

import pytest

import peon
from peon.annotation import marks
from peon.mindmap.editor import MapEditor
from peon.protocol.client import Client
from peon.running import sensitivity
from peon.running.record import record_named
from peon.service.handlers import Handlers
from peon.service.server import Server
from peon.wording import percent
from tests.service.helpers import PATIENCE
from tests.service.tested_maps import blind_in_fog, write_street


@pytest.fixture(scope="module")
def client():
    with Server(Handlers().table()) as server, Client(server.connection) as client:
        yield client


@pytest.fixture
def path(tmp_path):
    return write_street(tmp_path / "street.mm")


@pytest.fixture
def send(client, path):
    def sent(kind="verdict", wait=True, **fields):
        known = {"map": str(path), "job": str(path), "map_file": str(path), "xml": path.read_text("utf-8")}
        client.send(kind, **known | fields)
        return client.receive(PATIENCE) if wait else None

    return sent


def words(reply, node="ID_all"):
    return reply["nodes"][node]["attributes"]["PEON verdict"]


def as_the_command_says(path, name=None):
    [one] = peon.verdict(path, name=name).requirements
    return f"{one.verdict}{' (changed)' * one.changed}: {percent(one.at_least)} to {percent(one.at_most)}"


def test_an_edit_is_judged_anew_beside_the_earlier_bound(path, send):
    [before] = peon.run(path, blind_in_fog, seed=1).requirements
    assert words(send()) == f"{as_the_command_says(path)}, limit 10 %"
    assert before.verdict == "pass"
    write_street(path, fog=20)
    expected = f"{as_the_command_says(path)} (was pass, ≤ {percent(before.at_most)}), limit 10 %"
    assert expected.startswith("undecided")
    assert [words(send()), words(send(xml=path.read_text("utf-8") + "\n"))] == [expected] * 2


def line(reply, node):
    return reply["nodes"][node]["details"].replace("&#160;", " ")


@pytest.mark.parametrize("name", ["All", "Renamed"])
def test_a_pass_by_an_eased_limit_says_so_everywhere(path, send, name):
    text = path.read_text("utf-8")
    path.write_text(text.replace('"10%"', '"1%"'), "utf-8")
    assert peon.run(path, blind_in_fog, seed=1).verdict == "fail"
    send()
    path.write_text(text.replace('"10%"', '"30%"').replace('"All"', f'"{name}"'), "utf-8")
    reply = send()
    assert words(reply).startswith("eased pass: limit was 1 %, now 30 %; ")
    assert all(part in line(reply, "ID_all") for part in ("eased pass: ", "(was fail)", "limit was 1 %"))
    assert "eased pass: 1 of 1" in line(reply, "ID_root")
    assert "#1b6e35" not in line(reply, "ID_all") + line(reply, "ID_root")
    assert "its limit was 1 %, now 30 %" in str(peon.verdict(path))


def test_a_changed_pass_says_so_and_a_lower_confidence_is_eased(path, send):
    peon.run(path, blind_in_fog, seed=1)
    assert "#1b6e35" in line(send(), "ID_all")
    write_street(path, fog=8)
    reply = send()
    for node in ("ID_all", "ID_root"):
        assert words(reply, node).startswith("pass (changed): ")
        assert "pass (changed): " in line(reply, node)
    write_street(path, requirement='<attribute NAME="Confidence" VALUE="80%"/>')
    assert words(send()).startswith("eased pass: confidence was 95 %, now 80 %")


def test_deleting_a_failed_requirement_gives_no_clean_pass(path, send):
    write_street(
        path, requirement='</node><node ID="ID_other" TEXT="Strict"><attribute NAME="Max failure" VALUE="1%"/>'
    )
    assert peon.run(path, blind_in_fog, seed=1).verdict == "fail"
    write_street(path)
    reply = send()
    assert words(reply, "ID_root").startswith("pass (changed): 1 of 1, 1 removed")
    assert "“Strict”" in reply["nodes"]["ID_root"]["note"]


def test_a_fail_says_that_it_was_a_pass_and_the_root_counts_the_undecided(path, send):
    peon.run(path, blind_in_fog, seed=1)
    send()
    other = '</node><node ID="ID_other" TEXT="Other"><attribute NAME="Max failure" VALUE="0.01%"/>'
    write_street(path, fog=60, requirement=other + '<attribute NAME="Given" VALUE="weather=clear"/>')
    reply = send()
    assert "(was pass, ≤ " in line(reply, "ID_all")
    assert "fail (changed): 1 of 2, 1 undecided" in line(reply, "ID_root")


def test_a_new_bench_test_says_that_it_has_no_results_and_what_it_replaces(path, send, tmp_path):
    peon.run(path, blind_in_fog, name="v1", seed=1)
    assert send("tests")["latest"] == "v1"
    conclusion = peon.run(path, name="rig", next=tmp_path / "next.csv", n=9).conclusion
    assert (conclusion.startswith("I wrote 9 cases"), "in place of “v1”" in conclusion) == (True, True)
    assert words(send()) == "undecided: no results yet, limit 10 %"


def test_a_run_is_followed_while_it_holds_the_lock(path, send):
    seen = []

    def look(_):
        reply = send()
        assert words(reply).startswith(as_the_command_says(path))
        assert (reply["stamp"], reply["ended"]) == (send("record")["stamp"], False)
        seen.append(reply)

    assert send("record")["stamp"] is None
    peon.run(path, blind_in_fog, seed=1, progress=look)
    assert len({reply["stamp"] for reply in seen}) == len(seen) > 5
    assert len({reply["gist"] for reply in seen}) == 2
    assert len({reply["nodes"]["ID_root"]["note"] for reply in seen}) == 1
    assert "so far" in words(seen[-1], "ID_root")
    assert send()["ended"]


@pytest.mark.parametrize("harm", ["edit", "plan", "delete", "pipe", "error in the map"])
def test_no_pass_outlasts_harm(path, send, harm):
    peon.run(path, blind_in_fog, seed=1)
    before, folder = send(), record_named(path, "default").folder
    results, plan = folder / "results.jsonl", folder / "plan.json"
    if harm == "edit":
        results.write_bytes(results.read_bytes().replace(b'"result":true', b'"result":null', 1))
    elif harm == "plan":
        plan.write_bytes(plan.read_bytes().replace(b'"seed": 1', b'"seed": 2'))
    elif harm == "error in the map":
        write_street(path, fog="much")
    else:
        results.unlink()
        if harm == "pipe" and hasattr(os, "mkfifo"):
            os.mkfifo(results)
    assert words(before).startswith("pass")
    assert (send("record")["stamp"] != before["stamp"]) == (harm != "error in the map")
    assert [words(send(), "ID_root") for _ in range(2)] == ["no verdict: see the note"] * 2


def test_a_record_that_is_cut_short_is_read_again(path, send):
    peon.run(path, blind_in_fog, seed=1)
    assert words(send()).startswith("pass")
    results = record_named(path, "default").folder / "results.jsonl"
    results.write_bytes(b"".join(results.read_bytes().splitlines(keepends=True)[:10]))
    assert words(send()).startswith("undecided")


def test_the_record_of_another_model_gives_no_pass(path, send, tmp_path):
    other = tmp_path / "other.mm"
    other.write_text(path.read_text("utf-8").replace('"weather"', '"sky"'), "utf-8")
    assert peon.run(other, lambda case: True, name="<b>=1", seed=1).verdict == "pass"
    shutil.move(other.with_suffix(".tests"), path.with_suffix(".tests"))
    reply = send(findings=True)
    assert words(reply).startswith("undecided")
    assert "&lt;b&gt;=1" in reply["nodes"]["ID_root"]["details"]
    assert "<b>=1" not in "".join(one["details"] + one["note"] for one in reply["nodes"].values())


def test_the_last_test_is_shown_unless_the_root_names_another(path, send):
    peon.run(path, blind_in_fog, name="v1", seed=1)
    peon.run(path, lambda case: False, name="v2", seed=1)
    assert words(send(), "ID_root").startswith("fail: 1 of 1, test “v2”")
    assert "1 other test" in words(send(), "ID_root")
    write_street(path, root='<attribute NAME="PEON test" VALUE="v1"/>')
    assert words(send()) == f"{as_the_command_says(path, 'v1')}, limit 10 %"
    write_street(path, root='<attribute NAME="PEON test" VALUE="v3"/>')
    assert "There is no test “v3”" in send()["nodes"]["ID_root"]["note"]


def test_findings_come_only_when_asked_for(path, send):
    result = peon.run(path, blind_in_fog, seed=1)
    assert set(send()["nodes"]) == {"ID_root", "ID_all"}
    nodes = send(findings=True)["nodes"]
    marks = nodes["ID_fog"]["attributes"]
    assert marks["PEON weak spot"] == f"fails at {percent(result.weak_spots[0].failure_rate)}"
    assert marks["PEON sensitive"].startswith(next(one for one in result.sensitivity if one.node == "ID_fog").span())
    assert "PEON weak spot" not in nodes.get("ID_clear", {"attributes": {}})["attributes"]
    assert "fails more often: fog" in nodes["ID_weather"]["details"]
    assert "shares of fog and clear move the failure rate" in nodes["ID_weather"]["details"]


def test_slow_work_ends_when_it_is_dropped(path, send, client, monkeypatch):
    peon.run(path, blind_in_fog, seed=1)
    begun, dropped, calls, varied = threading.Event(), threading.Event(), [], sensitivity.varied

    def slowly(*arguments):
        calls.append(begun.set())
        dropped.wait(PATIENCE)
        return varied(*arguments)

    monkeypatch.setattr(sensitivity, "varied", slowly)
    send(findings=True, wait=False)
    assert begun.wait(PATIENCE)
    assert send("drop")["type"] == "drop.reply"
    dropped.set()
    assert (client.receive(PATIENCE)["stamp"], len(calls)) == (None, 1)
    assert words(send()).startswith("pass")


def test_groups_have_rows_of_their_own_in_the_note_and_the_report(path, send, tmp_path):
    write_street(path, requirement='<attribute NAME="By" VALUE="weather"/>')
    [found] = peon.run(path, blind_in_fog, seed=1).requirements
    peon.report(peon.load(path), tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text("utf-8").replace("\xa0", " ").replace("<wbr>", "")
    note = send()["nodes"]["ID_all"]["note"].replace("&#160;", " ")
    assert [group.verdict for group in found.groups] == ["pass", "fail"]
    for group in found.groups:
        figures = [f"{group.failures} of {group.cases}", f"{percent(group.at_least)} to {percent(group.at_most)}"]
        for rows in (page.split("<tr"), note.split("<tr")):
            assert any(all(text in row for text in [group.classes[0], group.verdict, *figures]) for row in rows)
    assert not any(f"{found.failures} of {found.cases}" in row and " % to " in row for row in page.split("<tr"))


@pytest.mark.parametrize("name", ["street.mm", "/no/such.mm", __file__])
@pytest.mark.parametrize("kind", ["record", "verdict"])
def test_the_path_must_be_that_of_a_map(send, kind, name):
    assert send(kind, map_file=name)["code"] == "refused"


@pytest.mark.parametrize("copy", ["annotated", "fit", "coarsen"])
def test_copies_have_no_verdict(path, send, tmp_path, copy):
    peon.run(path, blind_in_fog, seed=1)
    editor, out = MapEditor(path.read_bytes()), tmp_path / "copy.mm"
    for node, results in send(findings=True)["nodes"].items():
        for name, text in results["attributes"].items():
            editor.set_attribute(node, name, text)
        editor.set_note_section(node, marks.NOTE, results.get("note"))
        editor.set_result_details(node, results.get("details"))
    path.write_bytes(editor.to_bytes())
    if copy == "annotated":
        peon.write_annotated(path, out)
    elif copy == "fit":
        (tmp_path / "data.csv").write_text("weather\nfog\nclear\n", "utf-8")
        peon.fit(path, tmp_path / "data.csv", out)
    else:
        peon.coarsen(path, out, drop=["light"])
    for text in ("PEON verdict", "PEON weak spot", "PEON sensitive", "pass:", "Pass:", "fails more often"):
        assert (text in path.read_text("utf-8"), text in out.read_text("utf-8")) == (True, False)
