"""What the styles and the project share."""

from collections.abc import Mapping
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from hazardmap.publish.kmz import legal_xml

VERSION = "3.22.16"  # of the QGIS in which these files are tested


def shown(words: str) -> str:
    """Text for a name or a legend. A printed legend would run what follows ``[%`` as an expression.

    >>> shown("[% 7*7 %]").replace("\\N{WORD JOINER}", "|")
    '[|% 7*7 %]'
    """
    return legal_xml(words).replace("[%", "[\N{WORD JOINER}%")


def rgba(color: str, alpha: int = 255) -> str:
    """
    >>> rgba("#b2182b")
    '178,24,43,255'
    """
    return ",".join(map(str, (*bytes.fromhex(color[1:]), alpha)))


def add_text(parent: Element, tag: str, words: object, **attributes: str) -> Element:
    element = SubElement(parent, tag, attributes)
    element.text = legal_xml(str(words))
    return element


def add_options(parent: Element, options: Mapping[str, object]) -> None:
    listed = SubElement(parent, "Option", type="Map")
    for name, value in options.items():
        SubElement(listed, "Option", name=name, value=str(value), type="QString")


def as_xml(root: Element) -> str:
    indent(root)
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(root, encoding="unicode")


def as_qml(style: Element) -> str:
    """A style, which is a ``qgis`` element with the parts of a layer that say how it is drawn."""
    root = Element("qgis", style.attrib, version=VERSION, styleCategories="Symbology|Labeling")
    root.extend(style)
    return as_xml(root)


def write_qml(style: Element, path: Path) -> None:
    """QGIS applies a ``.qml`` to the file of the same name."""
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(as_qml(style).encode())
