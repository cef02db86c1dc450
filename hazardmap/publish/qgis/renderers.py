"""The ways in which QGIS draws a raster. Each returns a style."""

from collections.abc import Mapping, Sequence
from xml.etree.ElementTree import Element, SubElement

import numpy as np

from hazardmap.publish.legend import NOT_ANALYSED, Entry
from hazardmap.publish.qgis.markup import add_text, rgba, shown

MULTIPLY, DARKEN = 6, 5  # blend modes, as QGIS numbers them. Neither can make a class paler


def _style(kind: str, band: int = 1, **options: str) -> tuple[Element, Element]:
    """No data is opaque grey, so that no other map shows through it and passes for this one."""
    style = Element("qgis")
    options = {"type": kind, "band": str(band), "opacity": "1", "nodataColor": rgba(NOT_ANALYSED)} | options
    return style, SubElement(SubElement(style, "pipe"), "rasterrenderer", options)


def paletted(entries: Mapping[float, Entry] | Mapping[int, Entry], band: int = 1) -> Element:
    """A colour for each value. Any other value is drawn as no data."""
    style, renderer = _style("paletted", band)
    colors = SubElement(renderer, "colorPalette")
    for value, entry in entries.items():
        SubElement(colors, "paletteEntry", value=str(value), color=entry.color, label=shown(entry.label), alpha="255")
    return style


def stepped(legend: Sequence[Entry], limits: Sequence[float], band: int = 1) -> Element:
    """Classes of rising values. QGIS puts a limit in the lower class, so each is set just below."""
    tops = [*np.nextafter(np.array(limits, np.float32), np.float32(-np.inf)).tolist(), np.inf]
    style, renderer = _style("singlebandpseudocolor", band)
    ramp = SubElement(SubElement(renderer, "rastershader"), "colorrampshader", colorRampType="DISCRETE")
    for top, entry in zip(tops, legend, strict=True):
        SubElement(ramp, "item", value=repr(top), color=entry.color, label=shown(entry.label), alpha="255")
    return style


def relief() -> Element:
    """Brightened, so that level ground keeps the colour of its class."""
    style, _ = _style("hillshade", azimuth="315", angle="45", zfactor="1")
    SubElement(style[0], "brightnesscontrast", brightness="60", contrast="0", gamma="1")
    SubElement(style[0], "rasterresampler", maxOversampling="2", zoomedInResampler="bilinear")
    style[0].insert(0, provider := Element("provider"))
    smooth = {"zoomedInResamplingMethod": "bilinear", "zoomedOutResamplingMethod": "bilinear"}
    SubElement(provider, "resampling", smooth, enabled="true", maxOversampling="2")
    add_text(style[0], "resamplingStage", "provider")
    return as_overlay(style, MULTIPLY, 0.5)


def as_overlay(style: Element, blend: int = 0, opacity: float = 1) -> Element:
    """Let the map beneath show through."""
    for renderer in style.iter("rasterrenderer"):
        renderer.attrib |= {"opacity": str(opacity), "nodataColor": ""}
    add_text(style, "blendMode", blend)
    return style
