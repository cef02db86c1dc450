"""The styles of the zones, and of the layers of ``layers.gpkg``."""

from collections.abc import Collection, Mapping, Sequence
from xml.etree.ElementTree import Element, SubElement

from hazardmap.publish.kmz import legal_xml
from hazardmap.publish.legend import NOT_ANALYSED, REACH, Entry, map_legend
from hazardmap.publish.mapframe import WORKS
from hazardmap.publish.qgis.markup import add_options, rgba, shown
from hazardmap.results import ScenarioRecord, classes
from hazardmap.strings import text

INK, WHITE, SUGGESTED, NEEDED = "#1d2730", "#ffffff", "#6b2d8f", "#00b4c8"
POINTS, LINES, POLYGONS = 0, 1, 2  # a shape's dimension
_LABELS = {"boreholes": "id", "sections": "name", "next_boreholes": "rank", "mitigation": "rank"}
_HATCHES = {  # words, colour, degrees anticlockwise from east, millimetres between lines, outline
    "doubt": ("terms.in_doubt", "#4a3038", 135, 2.2, "solid"),
    "reach": ("terms.reach", REACH, 45, 1.4, "solid"),
    "reach_in_doubt": ("terms.perhaps_in_reach", REACH, 45, 4, "dash"),
}
_MILLIMETRES_PER_POINT = 25.4 / 72


def _symbol(dimension: int, *layers: tuple[str, Mapping[str, object]]) -> Element:
    """Its layers are a class of QGIS and its options, from the bottom up. Sizes are in millimetres."""
    symbol = Element("symbol", type=("marker", "line", "fill")[dimension], name="0", alpha="1")
    for kind, options in layers:
        add_options(SubElement(symbol, "layer", {"class": kind, "enabled": "1"}), options)
    return symbol


def _marker(color: str, outline: str, size: float) -> Element:
    options = {"name": "circle", "color": rgba(color), "outline_color": rgba(outline), "outline_width": 0.3}
    return _symbol(POINTS, ("SimpleMarker", options | {"size": size}))


def _stroke(dimension: int, color: str, width: float, dashes: Sequence[float] | None = None) -> Element:
    """A line or an outline on a white casing. A polygon has no fill, which would pale the class under it."""
    line: dict[str, object] = {"line_color": rgba(color), "line_width": width, "capstyle": "flat"}
    if dashes:
        pattern = ";".join(f"{2 * dash * _MILLIMETRES_PER_POINT:.2f}" for dash in dashes)
        line |= {"use_custom_dash": 1, "customdash": pattern}
    casing = {"line_color": rgba(WHITE, 170), "line_width": 2 * width}
    return _symbol(dimension, ("SimpleLine", casing), ("SimpleLine", line))


def _single(symbol: Element) -> Element:
    style = Element("qgis")
    SubElement(SubElement(style, "renderer-v2", type="singleSymbol"), "symbols").append(symbol)
    return style


def _by_field(field: str, kinds: Mapping[str, tuple[str, Element]]) -> Element:
    """A label and a symbol for each value. QGIS compares the values as text, so none goes into an expression."""
    style = Element("qgis")
    renderer = SubElement(style, "renderer-v2", type="categorizedSymbol", attr=field)
    categories, symbols = SubElement(renderer, "categories"), SubElement(renderer, "symbols")
    for index, (value, (label, symbol)) in enumerate(kinds.items()):
        SubElement(categories, "category", value=legal_xml(value), label=shown(label), symbol=str(index), render="true")
        symbol.set("name", str(index))
        symbols.append(symbol)
    return style


def _labelled(style: Element, field: str, dimension: int) -> Element:
    style.set("labelsEnabled", "1")
    settings = SubElement(SubElement(style, "labeling", type="simple"), "settings")
    words = SubElement(settings, "text-style", fieldName=field, isExpression="0", fontSize="8", textColor=rgba(INK))
    words.attrib |= {"fontSizeUnit": "Point", "textOpacity": "1", "fontWeight": "50", "allowHtml": "0"}
    buffer = {"bufferDraw": "1", "bufferSize": "0.7", "bufferSizeUnits": "MM", "bufferOpacity": "1"}
    SubElement(words, "text-buffer", buffer, bufferColor=rgba(WHITE))
    SubElement(settings, "text-format")
    SubElement(settings, "placement", placement="2" if dimension == LINES else "0", placementFlags="10", dist="1.5")
    SubElement(settings, "rendering", drawLabels="1")
    return style


def zone_style(maps: Sequence[ScenarioRecord], language: str) -> Element:
    """Polygons coloured by their ``class``, in any of these maps. A class has the colour that the first gives it."""
    entries: dict[str, Entry] = {}
    for about in maps:
        for c, entry in zip(about.classes, map_legend(about, language), strict=True):
            first = entries.setdefault(c.name, entry)
            if first.limits != entry.limits:
                entries[c.name] = first._replace(limits="")
    entries[classes.NOT_ANALYSED] = Entry(text("terms.not_analysed", language), "", NOT_ANALYSED)
    worst = {about.classes[0].name for about in maps}  # an outline keeps the smallest of them in sight
    kinds = {}
    for name, entry in entries.items():
        fill = {"color": rgba(entry.color), "outline_color": rgba(entry.color), "outline_width": 0}
        outline = {"style": "solid", "outline_style": "solid" if name in worst else "no"}
        kinds[name] = entry.label, _symbol(POLYGONS, ("SimpleFill", fill | outline))
    style = _by_field("class", kinds)
    style[0].set("enableorderby", "1")
    SubElement(SubElement(style[0], "orderby"), "orderByClause", asc="0", nullsFirst="0").text = '"rank"'
    return style


def hatch_style(kinds: Sequence[str], language: str) -> Element:
    """Doubt and reach lean opposite ways, each as it does on the page and in print."""
    symbols = {}
    for kind in kinds:
        key, color, angle, distance, dashes = _HATCHES[kind]
        lines = {"angle": angle, "distance": distance, "distance_unit": "MM", "line_width": 0.2, "color": rgba(color)}
        outline = {"line_color": rgba(color), "line_width": 0.15, "line_style": dashes}
        symbol = _symbol(POLYGONS, ("LinePatternFill", lines), ("SimpleLine", outline))
        symbols[kind] = text(key, language), symbol
    return _by_field("kind", symbols)


def feature_style(layer: str, dimension: int, kinds: Collection[str], language: str) -> Element:
    """The style of the shapes of one dimension in a layer of ``layers.gpkg``. ``kinds`` are those of its works."""
    if dimension == POINTS:
        marks = {"boreholes": (INK, WHITE, 2.2), "next_boreholes": (SUGGESTED, WHITE, 3.2)}
        style = _single(_marker(*marks.get(layer, (WHITE, INK, 1.8))))
    elif layer in ("works", "earthworks") and kinds and set(kinds) <= set(WORKS):
        drawn = {kind: _stroke(dimension, WORKS[kind][0], 0.45, WORKS[kind][1]) for kind in WORKS if kind in kinds}
        style = _by_field("kind", {kind: (text(f"report.works_{kind}", language), one) for kind, one in drawn.items()})
    else:
        strokes: dict[str, tuple[str, float, Sequence[float] | None]] = {
            "faults": (INK, 0.5, (5, 2, 1, 2)),
            "sections": (INK, 0.4, None),
            "mitigation": (NEEDED, 0.6, None),
        }
        style = _single(_stroke(dimension, *strokes.get(layer, (INK, 0.2, None))))
    return _labelled(style, _LABELS[layer], dimension) if layer in _LABELS else style
