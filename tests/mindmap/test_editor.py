"""Tests that editing a map makes the change that was asked for, and no other."""

import os
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from peon.errors import InputError
from peon.mindmap.editor import MapEditor
from peon.mindmap.files import write_atomically
from peon.mindmap.notes import Section
from peon.mindmap.reader import parse_map
from peon.mindmap.repair import legal
from peon.mindmap.tree import Attribute, Connector, MindMap, Node
from peon.mindmap.writer import write_map

SAVED = Path(__file__).parent / "saved"
SECTION = Section("--- from here (on) ---", "--- to here ---")


def noted(note):
    return f'<map><node ID="r"><richcontent TYPE="NOTE">{note}</richcontent></node></map>'


def with_section(data, html):
    editor = MapEditor(data)
    editor.set_note_section("r", SECTION, html)
    return editor.to_bytes().decode()


@pytest.mark.parametrize("name", ["features", "handwritten_resaved", "typed_de"])
@pytest.mark.parametrize(("newline", "codec"), [("\n", "utf-8"), ("\r\n", "utf-16"), ("\r\n", "cp1252")])
def test_changes_that_are_taken_back_leave_every_byte(name, newline, codec):
    text = (SAVED / f"{name}.mm").read_text("ascii").replace("To view", "Tö view").replace("\n", newline)
    editor = MapEditor(text.encode(codec))
    ids = [node.id for node in editor.mindmap.root.walk() if not node.content_of]
    for node in ids:
        editor.set_attribute(node, "new", "日本")
        editor.add_icon(node, "messagebox_warning")
        editor.set_note_section(node, SECTION, "<p>ü</p>")
    editor = MapEditor(editor.to_bytes())
    assert all(node.attributes[-1] == Attribute("new", "日本") for node in editor.mindmap.root.walk())
    for node in ids:
        editor.set_attribute(node, "new", None)
        editor.remove_icon(node, "messagebox_warning")
        editor.set_note_section(node, SECTION, None)
    assert editor.to_bytes() == text.encode(codec)


def test_rows_change_in_place():
    rows = '<attribute NAME="weight" VALUE="1" OBJECT="java.lang.Long|1"/><attribute NAME="own" VALUE="x"/>'
    editor = MapEditor(f'<map><node ID="r">{rows}<attribute NAME="WEIGHT" VALUE="2"/></node></map>')
    editor.set_attribute("r", "Weight", "1/3", key=str.lower)
    assert parse_map(editor.to_bytes()).root.attributes == [Attribute("weight", "1/3"), Attribute("own", "x")]
    assert b'VALUE="\'1/3"' in editor.to_bytes()


@pytest.mark.parametrize("number", [3, 0.1 + 0.2, 1e-9, 1e22])
def test_numbers_keep_their_precision(number):
    editor = MapEditor('<map><node ID="r"/></map>')
    editor.set_attribute("r", "Weight", number)
    (row,) = parse_map(editor.to_bytes()).root.attributes
    assert (float(row.text), row.kind) == (number, "number")


def test_section_is_found_after_freeplane_has_wrapped_it():
    old = '<p style="margin-top: 0">\n  --- from here\n (on) ---\n</p><p>old</p>\n<p>\n --- to here ---\n</p>'
    new = with_section(noted(f"<html><body><p>above</p>{old}<p>below</p></body></html>"), "<p>new</p>")
    assert "old" not in new
    assert new.index("above") < new.index("new") < new.index("below")


def test_text_after_a_lone_marker_is_the_users():
    data = noted(f"<html><body><p>{SECTION.first}</p><p>mine</p></body></html>")
    assert with_section(with_section(data, "<p>new</p>"), None) == data


def test_plain_note_stays_plain():
    data = noted("<text>*mine*</text>")
    new = with_section(data, "<p>a &lt; b</p>")
    assert "a &lt; b" in new and "<p>" not in new
    assert with_section(new, None) == data


def test_note_that_is_a_formula_is_left_alone():
    data = noted("<html><body><p>=1 + 1</p></body></html>")
    assert with_section(data, "<p>new</p>") == data


def test_nodes_and_connectors():
    editor = MapEditor(
        '<map><node ID="r"><node ID="a"><arrowlink DESTINATION="b"/>'
        '<arrowlink DESTINATION="r" SOURCE_LABEL="old"/></node><node ID="b"/><node TEXT="no ID"/></node></map>'
    )
    editor.set_label(editor.mindmap.connectors[1], "linear")
    added = editor.add_node("r", "first", before="a")
    editor.add_connector(added, editor.mindmap.root.children[2].id, "PROPERTIES")
    editor.remove_connector(editor.add_connector("a", "r", "gone"))
    editor.remove_node("b")
    editor.set_text("a", "renamed")
    mindmap = parse_map(editor.to_bytes())
    names = {node.id: node.text for node in mindmap.root.children}
    assert list(names.values()) == ["first", "renamed", "no ID"]
    assert [(names[arrow.source], names.get(arrow.target), arrow.label) for arrow in mindmap.connectors] == [
        ("first", "no ID", "PROPERTIES"),
        ("renamed", None, "linear"),
    ]
    assert editor.to_bytes().count(b"<arrowlink") == 2


@pytest.mark.parametrize("node", ["ID_1130083730", "ID_1748634505", "ID_252980461"])
def test_clones_are_not_torn_apart(node):
    with pytest.raises(InputError, match="has clones"):
        MapEditor((SAVED / "features.mm").read_bytes()).remove_node(node)


@settings(derandomize=True, deadline=None, database=None)
@given(st.text().map(legal) | st.sampled_from(["=1+1", "'a'", "<html><b>x", "1/3", 'a"b,c\n😀', "<script>"]))
def test_text_stays_text_in_a_new_map(text):
    leaf = Node("b", text, attributes=[Attribute(text, text), Attribute("n", "1e-05", "number")])
    data = write_map(MindMap(Node("a", text, children=[leaf]), [Connector("b", "a", text)]))
    assert (
        data.startswith(b'<map version="freeplane 1.7.0">')
        and data.isascii()
        and b'="=' not in data.replace(b'NAME="=', b"")
    )
    mindmap = parse_map(data)
    assert [(node.text, node.kind) for node in mindmap.root.walk()] == [(text, "text")] * 2
    assert mindmap.root.children[0].attributes == leaf.attributes
    assert mindmap.connectors == [Connector("b", "a", text.strip())]


def test_file_that_changed_is_not_replaced(tmp_path):
    path = tmp_path / "a.mm"
    write_atomically(path, b"one")
    write_atomically(path, b"two", expected=b"one")
    with pytest.raises(InputError, match="changed while"):
        write_atomically(path, b"three", expected=b"one")
    assert path.read_bytes() == b"two" and list(tmp_path.iterdir()) == [path]


def test_full_disk_leaves_the_old_file(tmp_path, monkeypatch):
    def fail(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "a.mm"
    path.write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(InputError, match="No space left"):
        write_atomically(path, b"new")
    assert path.read_bytes() == b"old" and list(tmp_path.iterdir()) == [path]


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX links and permissions")
def test_links_and_permissions_survive(tmp_path):
    path, link = tmp_path / "a.mm", tmp_path / "link.mm"
    path.touch(0o600)
    link.symlink_to(path)
    write_atomically(link, b"new")
    assert link.is_symlink() and path.read_bytes() == b"new" and path.stat().st_mode & 0o777 == 0o600
