"""``project.qgz``: all the results of a folder, styled, with relative paths."""

from collections.abc import Iterator, Mapping, Sequence
from copy import deepcopy
from itertools import count
from pathlib import Path
from textwrap import fill
from xml.etree.ElementTree import Element, SubElement, tostring
from zipfile import ZIP_DEFLATED, ZipFile

from pyproj import CRS

from hazardmap.grid import Grid
from hazardmap.publish.legend import NOT_ANALYSED
from hazardmap.publish.qgis.geopackages import finish_layers
from hazardmap.publish.qgis.markup import VERSION, add_options, add_text, as_xml, rgba, shown, write_qml
from hazardmap.publish.qgis.tree import Group, Layer, layer_tree
from hazardmap.publish.qgis.vector_styles import INK, hatch_style
from hazardmap.publish.zoning import omissions, zoning_alerts
from hazardmap.results import Run
from hazardmap.results.layers import HATCHES, HATCHES_FILE, LAYERS_FILE
from hazardmap.strings import text

PROJECT = "project.qgz"
_BOTTOM_CENTRE, _TOP_LEFT = 5, 1  # of the canvas, as QGIS numbers the places of its decorations
_LINE = 100  # characters; QGIS does not wrap a decoration
_MARGIN = 0.1  # of the site's size, around it in the first view

Setting = bool | int | str | Sequence[str]


def prepare_for_qgis(folder: Path, run: Run) -> None:
    """Add to a whole result folder its project, the styles of ``layers.gpkg``, and a ``.qml`` for what has none."""
    tree = layer_tree(folder, run, finish_layers(folder / LAYERS_FILE, run.language))
    styles = {layer.file: layer.alone for layer in reversed([*tree.layers()]) if layer.alone is not None}
    styles[HATCHES_FILE] = hatch_style([kind for kinds in HATCHES.values() for kind in kinds], run.language)
    for file, style in styles.items():
        if (folder / file).exists() and not (qml := (folder / file).with_suffix(".qml")).exists():
            write_qml(style, qml)
    with ZipFile(folder / PROJECT, "w", ZIP_DEFLATED) as archive:
        archive.writestr("project.qgs", as_xml(_project(tree, run)))


def _project(tree: Group, run: Run) -> Element:
    root, crs = Element("qgis", version=VERSION, projectname=shown(run.name)), _crs(run.grid.crs)
    add_text(root, "title", shown(run.name))
    SubElement(root, "projectCrs").append(crs)
    nodes, layers = SubElement(root, "layer-tree-group"), SubElement(root, "projectlayers")
    ids = (f"hazardmap_layer_{number:04}" for number in count(1))
    for member in tree.members:
        _add(member, nodes, layers, ids, crs, run)

    canvas = SubElement(root, "mapcanvas", name="theMapCanvas", annotationsVisible="1")
    add_text(canvas, "units", "meters")
    view = _first_view(run.grid)
    extent = SubElement(canvas, "extent")
    for edge, value in view.items():
        add_text(extent, edge, value)
    SubElement(canvas, "destinationsrs").append(crs)
    SubElement(SubElement(root, "ProjectViewSettings"), "DefaultViewExtent", view).append(crs)

    about = SubElement(root, "projectMetadata")
    for tag, words in {"title": shown(run.name), "abstract": run.notice or "", "language": run.language}.items():
        add_text(about, tag, words)
    add_text(about, "author", f"hazardmap {run.version}")
    add_text(about, "creation", run.created)
    root.append(_properties(_settings(run)))
    return root


def _crs(name: str) -> Element:
    system, element = CRS(name), Element("spatialrefsys")
    add_text(element, "wkt", system.to_wkt())
    if code := system.to_authority(min_confidence=100):
        add_text(element, "authid", ":".join(code))
    return element


def _first_view(grid: Grid) -> dict[str, str]:
    west, south, east, north = grid.bounds()
    across, up = _MARGIN * (east - west), _MARGIN * (north - south)
    edges = {"xmin": west - across, "ymin": south - up, "xmax": east + across, "ymax": north + up}
    return {edge: repr(float(value)) for edge, value in edges.items()}


def _add(member: Layer | Group, parent: Element, layers: Element, ids: Iterator[str], crs: Element, run: Run) -> None:
    """Add a member to the tree, and its layers to the project's list."""
    state = {"name": shown(member.name), "checked": "Qt::Checked" if member.is_on else "Qt::Unchecked"}
    if isinstance(member, Group):
        node = SubElement(parent, "layer-tree-group", state, expanded=str(int(member.is_open)))
        if member.is_exclusive:
            node.attrib |= {"mutually-exclusive": "1", "mutually-exclusive-child": "0"}
        for one in member.members:
            _add(one, node, layers, ids, crs, run)
        return
    key, provider, is_open = next(ids), "ogr" if member.table else "gdal", member.is_on and member.is_open
    source = {"id": key, "source": member.source, "providerKey": provider}
    SubElement(parent, "layer-tree-layer", state | source, expanded=str(int(is_open)))

    layer = SubElement(layers, "maplayer", member.style.attrib, type="vector" if member.table else "raster")
    if member.table:
        layer.attrib |= {"geometry": ("Point", "Line", "Polygon")[member.dimension], "readOnly": "1"}
    notes = "\n".join(filter(None, [run.notice, *member.notes]))
    for tag, words in {"id": key, "datasource": member.source, "layername": shown(member.name)}.items():
        add_text(layer, tag, words)
    add_text(layer, "abstract", notes)
    SubElement(layer, "srs").append(crs)
    add_text(SubElement(layer, "resourceMetadata"), "abstract", notes)
    add_text(layer, "provider", provider)
    add_options(SubElement(layer, "customproperties"), {"hazardmap/file": member.file})  # the plugin knows ours by it
    layer.extend(deepcopy(member.style))


def _settings(run: Run) -> dict[str, dict[str, Setting]]:
    """The canvas is grey, like all ground that was not analysed, and bears the notice.

    A decoration runs any expression in its text. So the text is kept in a variable, whose value is never run.
    """
    language = run.language
    notice = [run.notice, *(zoning_alerts(run) + omissions(run, language) if run.zoning else [])]
    reading = [
        f"{text('qgis.grey', language)} {text('terms.not_analysed_note', language)}",
        text("terms.classes_mark_starts", language),
    ]
    texts = {
        name: "\n".join(fill(words, _LINE) for words in lines if words)
        for name, lines in (("hazardmap_notice", notice), ("hazardmap_reading", reading))
    }
    grey = zip(("Red", "Green", "Blue"), bytes.fromhex(NOT_ANALYSED[1:]), strict=True)
    return {
        "Paths": {"Absolute": False},
        "SpatialRefSys": {"ProjectionsEnabled": 1},
        "Measurement": {"DistanceUnits": "meters", "AreaUnits": "ha"},
        "Gui": {f"CanvasColor{channel}Part": value for channel, value in grey},
        "Variables": {"variableNames": list(texts), "variableValues": list(texts.values())},
        "TitleLabel": _decoration("hazardmap_notice", _BOTTOM_CENTRE, 10)
        | {"Enabled": any(notice), "BackgroundColor": rgba("#fff3cd", 235)},
        "CopyrightLabel": _decoration("hazardmap_reading", _TOP_LEFT, 8),
    }


def _decoration(variable: str, placement: int, size: int) -> dict[str, Setting]:
    font = Element("text-style", fontSize=str(size), fontSizeUnit="Point", textColor=rgba(INK), textOpacity="1")
    font.set("fontWeight", "50")
    buffer = {"bufferDraw": "1", "bufferSize": "0.8", "bufferSizeUnits": "MM", "bufferOpacity": "1"}
    SubElement(font, "text-buffer", buffer, bufferColor=rgba("#ffffff"))
    return {
        **{"Enabled": True, "Label": f"[% @{variable} %]", "Font": tostring(font, encoding="unicode")},
        **{"Placement": placement, "MarginH": 2, "MarginV": 2, "MarginUnit": "MM"},
    }


def _properties(settings: Mapping[str, Mapping[str, Setting]]) -> Element:
    properties = Element("properties")
    for scope, entries in settings.items():
        parent = SubElement(properties, scope)
        for key, value in entries.items():
            if isinstance(value, bool):
                add_text(parent, key, str(value).lower(), type="bool")
            elif isinstance(value, int | str):
                add_text(parent, key, value, type="int" if isinstance(value, int) else "QString")
            else:
                listed = SubElement(parent, key, type="QStringList")
                for one in value:
                    add_text(listed, "value", one)
    return properties
