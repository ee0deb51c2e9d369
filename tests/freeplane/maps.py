"""A small model that also holds things of the user's, and what to read from a saved map."""

_MODEL = """<map version="freeplane 1.7.0">
<node ID="ID_root" TEXT="site" FOLDED="false">{mark}
<richcontent TYPE="NOTE"><html><head></head><body><p>My <b>own</b> note</p></body></html></richcontent>
<node ID="ID_wind" TEXT="wind" POSITION="right">
<icon BUILTIN="button_cancel"/>{arrow}
<attribute NAME="Marginal Distribution" VALUE="[1, 3]"/>
<attribute NAME="Source" VALUE="mast 7"/>
<node ID="ID_calm" TEXT="calm"/><node ID="ID_storm" TEXT="storm"/>
</node>
<node ID="ID_sea" TEXT="sea" POSITION="right">
<node ID="ID_flat" TEXT="flat"/><node ID="ID_rough" TEXT="rough"/>
</node>
</node>
</map>
"""


def write_model(path, marked=True, arrow=""):
    mark = '<attribute NAME="PEON model" VALUE="yes"/>' if marked else ""
    path.write_text(_MODEL.format(mark=mark, arrow=arrow), "utf-8")
    return path


def attributes(node):
    return {row.get("NAME"): row.get("VALUE") for row in node.findall("attribute")}


def percent(node):
    text = attributes(node).get("PEON probability")
    return text and float(text.removesuffix("%"))


def icons(node):
    return [icon.get("BUILTIN") for icon in node.findall("icon")]


def note(node):
    return " ".join(" ".join(node.xpath("richcontent[@TYPE='NOTE']//text()")).split())


def shares(nodes):
    return percent(nodes["ID_calm"]), percent(nodes["ID_storm"])


def swap_winds(editor):
    """An edit by two keys. The classes change places, and so their probabilities."""
    editor.select("ID_storm")
    with editor.status_changing("edited"):
        editor.keys("ctrl+Up")
