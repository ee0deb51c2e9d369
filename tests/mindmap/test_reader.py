"""Tests reading maps as editors save them, and the messages for files that cannot be read."""

from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from peon import limits
from peon.errors import InputError
from peon.mindmap.reader import parse_map, read_map

SAVED = Path(__file__).parent / "saved"


def wrapped(inner):
    return f'<map version="freeplane 1.7.0">\n<node TEXT="root" ID="r">\n{inner}\n</node>\n</map>\n'


def child(inner):
    return parse_map(wrapped(inner)).root.children[0]


def texts(node):
    return [below.text for below in node.children]


@pytest.mark.parametrize(
    ("saved", "text"),
    [
        ('<node TEXT="a&nbsp;b &auml;"/>', "a\u00a0b ä"),
        ('<node TEXT="a&#x0;b&#1;c\x02"/>', "abc"),
        ('<node TEXT="&#xd83d;&#xde00;&#55357;&#56832;&#x1f600;"/>', "😀😀😀"),
        ('<node TEXT="a&#xd83d;b"/>', "a\ufffdb"),
        ('<node TEXT="&amp;nbsp; &amp;#x0; &#38;&#60;"/>', "&nbsp; &#x0; &<"),
        ('<node TEXT="a"><hook NAME="MapStyle"><properties x.y="1" .addon.mm="a>b"/></hook></node>', "a"),
        ('<node LOCALIZED_TEXT="new_mindmap"/>', "new_mindmap"),
        ('<node TEXT="&lt;html&gt;&lt;b&gt;very&lt;/b&gt; cold&lt;br&gt;&amp;lt;5"/>', "very cold\n<5"),
        ('<node><richcontent TYPE="NODE"><html><head><style>p{}</style></head>a</html></richcontent></node>', "a"),
        ('<node><richcontent TYPE="NODE"><html><body>10<sup>3</sup></body></html></richcontent></node>', "10^3"),
        ('<node><richcontent TYPE="NODE"><text><![CDATA[&nbsp;]]></text></richcontent></node>', "&nbsp;"),
        ('<node TEXT="a"><richcontent TYPE="NOTE"><text>b</text></richcontent></node>', "a"),
        ('<node TEXT="\'=1/4"/>', "=1/4"),
        ('<node TEXT="=> a"/>', "=> a"),
        ('<node TEXT="=1/4" FORMAT="NO_FORMAT"/>', "=1/4"),
    ],
)  # fmt: skip
def test_labels(saved, text):
    node = child(saved)
    assert (node.text, node.kind) == (text, "text")


@pytest.mark.parametrize(
    ("language", "typed", "text", "kind"),
    [
        ("en", "0.00001", "1.0E-5", "number"),
        ("de", "0.123456789", "0.123456789", "number"),
        ("de", "3,7", "3.7", "number"),
        ("en", "3,7", "3,7", "text"),
        ("en", "1/3", "1/3/26", "date"),
        ("de", "1.5", "01.05.26", "date"),
        ("en", "=1/4", "=1/4", "formula"),
        ("de", "'0.10", "0.10", "text"),
    ],
)
def test_what_freeplane_made_of_typed_text(language, typed, text, kind):
    table, labels = read_map(SAVED / f"typed_{language}.mm").root.children
    row = [attribute.name for attribute in table.attributes].index(f"typed {typed}")
    assert (table.attributes[row].text, table.attributes[row].kind) == (text, kind)
    assert (labels.children[row].text, labels.children[row].kind) == (text, kind)


def test_features_saved_by_freeplane():
    mindmap = read_map(SAVED / "features.mm")
    free, unicode, rich, _, _, original, holder, secret, _, group = mindmap.root.children
    assert free.free and secret.encrypted and not original.encrypted
    assert unicode.text == 'unicode ü ≤ 日本 😀 <&> "q"\nline2\ttab'
    assert [row.text for row in unicode.attributes if row.name == "dup"] == ["1x", "2x"]
    assert rich.text == "rich bold nbsp ü ≤ 😀\nx"
    assert [(clone.text, clone.content_of, texts(clone)) for clone in holder.children] == [
        ("orig", original.id, ["kid"]),
        ("orig", original.id, []),
    ]
    assert holder.children[1].attributes == original.attributes != []
    assert texts(group) == ["s1", "s2"]
    assert [(arrow.label, arrow.heads, arrow.backwards) for arrow in mindmap.connectors] == [
        ("src mid 0.5 tgt", 2, False),
        ("", 1, True),
        ("", 1, False),
        ("from clone", 1, False),
    ]


def test_brackets_also_in_clones():
    first, second = parse_map(
        wrapped(
            '<node ID="a" TEXT="a"><node ID="f" TEXT="named"><hook NAME="FirstGroupNode"/></node>'
            '<node ID="s" TEXT="sum"><hook NAME="SummaryNode"/><node ID="t" TEXT="t"/></node></node>'
            '<node TREE_ID="a"><node TREE_ID="f"/><node TREE_ID="s"><node TREE_ID="t"/></node></node>'
        )
    ).root.children
    assert texts(first) == texts(second) == ["named"]


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ("", ("a", "r", 1)),
        ('STARTARROW="Default" ENDARROW="None"', ("r", "a", 1)),
        ('STARTARROW="DEFAULT"', ("a", "r", 2)),
        ('ENDARROW="none"', ("a", "r", 0)),
        ('STYLE_REF="back"', ("r", "a", 1)),
        ('STYLE_REF="back" STARTARROW="NONE" ENDARROW="DEFAULT"', ("a", "r", 1)),
    ],
)
def test_arrowheads(settings, expected):
    style = '<hook><stylenode TEXT="back"><arrowlink STARTARROW="DEFAULT" ENDARROW="NONE"/></stylenode></hook>'
    node = f'<node ID="a"><arrowlink DESTINATION="r" {settings}/><linktarget SOURCE="r" DESTINATION="a"/></node>'
    (arrow,) = parse_map(wrapped(style + node)).connectors
    assert (arrow.source, arrow.target, arrow.heads) == expected


def test_arrow_within_a_cloned_subtree_is_in_each_clone():
    mindmap = parse_map(
        wrapped(
            '<node ID="a"><node ID="b"><arrowlink DESTINATION="c"/><arrowlink DESTINATION="r"/></node><node ID="c"/>'
            '</node><node ID="A" TREE_ID="a"><node ID="B" TREE_ID="b"/><node ID="C" TREE_ID="c"/></node>'
            '<node CONTENT_ID="a"><node/><node/></node>'
        )
    )
    assert [(arrow.source, arrow.target, arrow.cloned) for arrow in mindmap.connectors] == [
        ("b", "c", False),
        ("b", "r", False),
        ("B", "C", True),
    ]


def test_loose_arrow_is_a_warning():
    mindmap = parse_map(wrapped('<node><arrowlink DESTINATION="ID_1" MIDDLE_LABEL="linear"/></node>'))
    assert not mindmap.connectors
    assert [code for code, _ in mindmap.warnings] == ["loose-arrow"]


def test_ids_are_unique():
    ids = [node.id for node in parse_map(wrapped('<node/><node ID="ID_1"/><node ID="ID_1"/>')).root.walk()]
    assert len(set(ids)) == 4 and ids[2] == "ID_1"


@pytest.mark.parametrize(
    ("prolog", "codec", "named", "warned"),
    [
        ("", "utf-8-sig", None, False),
        ("", "utf-16", None, False),
        ('<?xml version="1.0" encoding="ISO-8859-1"?>\n', "latin-1", None, False),
        ('<!DOCTYPE map [<!ENTITY nbsp "&#160;">]>', "utf-8", None, False),
        ("", "cp1252", None, True),
        ("", "cp850", "cp850", False),
    ],
)
def test_encodings(prolog, codec, named, warned):
    mindmap = parse_map((prolog + wrapped('<node TEXT="böig"/>')).encode(codec), named)
    assert texts(mindmap.root) == ["böig"]
    assert [code for code, _ in mindmap.warnings] == ["encoding"] * warned


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "is empty"),
        (b"a,b\n1,2", "no mind map"),
        (b"<map/>", "0 root nodes"),
        (b"<map>\x81</map>", "with `encoding`"),
        (wrapped('<node TEXT="a"/>')[:-20], "breaks off at line 3"),
        (wrapped('<node TEXT="a' + "\0" * 16 + 'z"/>'), "line 3, part of the map is overwritten"),
        (wrapped('<node TEXT="a & b"/>'), "Line 3 is not well-formed"),
        ('<?xml version="1.0"?>\n' + wrapped('<node TEXT="&x;"/>'), "Line 4 is not well-formed"),
        ('<!DOCTYPE map [<!ENTITY x SYSTEM "other.txt">]>' + wrapped("&x;"), "Line 1 declares an XML entity"),
        (wrapped('<node ID="a" TREE_ID="a"/>'), "line 3 is a clone"),
        pytest.param(wrapped("<node>" * 1_001 + "</node>" * 1_001), "nested deeper", id="deep"),
        pytest.param(wrapped("<node>" * 50_000 + "</node>" * 50_000), "nested deeper", id="very deep"),
    ],
)
def test_refusals(data, message):
    with pytest.raises(InputError, match=message):
        parse_map(data)


def test_deepest_map():
    depth = limits.MAP_DEPTH
    assert len(list(parse_map(wrapped("<node>" * depth + "</node>" * depth)).root.walk())) == depth + 1


def test_file_faults_name_the_file(tmp_path, monkeypatch):
    with pytest.raises(InputError, match=r"can't read .*none\.mm"):
        read_map(tmp_path / "none.mm")
    monkeypatch.setattr(limits, "MAP_BYTES", 100)
    with pytest.raises(InputError, match=r"features\.mm: The map is larger"):
        read_map(SAVED / "features.mm")


@settings(derandomize=True, deadline=None, max_examples=150, database=None)
@given(st.integers(0, 10_000), st.integers(0, 30), st.binary(max_size=4))
def test_damage_gives_a_map_or_a_message(start, length, inserted):
    data = (SAVED / "features.mm").read_bytes()
    try:
        assert parse_map(data[:start] + inserted + data[start + length :]).root.children
    except InputError as error:
        assert str(error).endswith(".")
