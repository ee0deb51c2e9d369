"""Writing text into XML, and safely reading XML that another tool wrote."""

from pathlib import Path
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat
from xml.sax.saxutils import escape

from peon import limits
from peon.errors import InputError
from peon.mindmap.repair import legal
from peon.wording import quoted

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'


def text(value: object) -> str:
    """Escape a value so that it can stand between tags or in double quotes, without characters that XML forbids."""
    return escape(legal(str(value)), {'"': "&quot;"})


def parse(data: bytes, path: Path) -> Element:
    """Parse XML and return its root, with all tags in capitals, or raise an InputError that names the file.

    A document type declaration is allowed, but no entity is expanded and nothing is fetched.
    """

    def refuse(name: str, *_: object) -> None:
        """Stop at an entity, since expanding it could read other files or fill the memory."""
        raise InputError(
            f"{path}, line {parser.CurrentLineNumber}: I don't expand XML entities such as {quoted(name)}. "
            "Write its text in its place."
        )

    if data.count(b"<") + data.count(b"=") > limits.MAP_TAGS:
        raise InputError(f"{path} has over {limits.MAP_TAGS:,} XML tags and attributes. Split the network.")
    builder, parser = TreeBuilder(), expat.ParserCreate()
    parser.StartElementHandler = lambda tag, attributes: builder.start(tag.upper(), attributes)
    parser.EndElementHandler = lambda tag: builder.end(tag.upper())
    parser.CharacterDataHandler = builder.data
    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse
    try:
        parser.Parse(data, True)
    except (expat.ExpatError, ValueError, LookupError) as error:
        raise InputError(f"I can't read {path} as XML: {error}. Save it again from its tool, as UTF-8.") from None
    return builder.close()
