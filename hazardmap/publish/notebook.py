"""A scenario as a folium map, for notebooks.

folium runs what it renders through Jinja a second time, and Leaflet takes text for HTML. So users' text enters only
through `_escaped`.
"""

from html import escape
from io import BytesIO
from pathlib import Path

import folium
import numpy as np
from folium.template import Template
from PIL import Image
from xstatic.pkg import leaflet

from hazardmap.publish.legend import NOT_ANALYSED, map_legend
from hazardmap.publish.mapframe import METRES_PER_POINT, MapFrame, reach_keys, sample, worst_ranks
from hazardmap.publish.report_maps import data_url
from hazardmap.publish.sheet import ALERT, INK, Box
from hazardmap.publish.terms import cause_names, scenario_alert
from hazardmap.publish.web.georeference import Georeference
from hazardmap.results import MapRecord, rasters
from hazardmap.results.codes import CAUSES
from hazardmap.strings import text

PIXELS = 1400  # along the longer side of the grid
DPI = 240  # as if printed: it spaces the hatches
FINER = 1.5  # above √2, so that no pixel is lost when the picture is turned to true north
_PANEL = f"background:#fffffff0;color:{INK};padding:6px 9px;border-radius:4px;font:12px/1.35 sans-serif;"


class _Panel(folium.MacroElement):
    _template = Template("""
        {% macro script(this, kwargs) %}
            Object.assign(L.control({position: {{ this.position | tojson }}}), {onAdd() {
                const panel = Object.assign(L.DomUtil.create("div"), {innerHTML: {{ this.markup | tojson }}});
                L.DomEvent.disableClickPropagation(panel).disableScrollPropagation(panel);
                return panel;
            }}).addTo({{ this._parent.get_name() }});
        {% endmacro %}
    """)

    def __init__(self, position: str, markup: str) -> None:
        super().__init__()
        self.position, self.markup = position, markup


def folium_map(folder: Path, record: MapRecord, tiles: str | None = None) -> folium.Map:
    """A scenario of a result folder over shaded relief, and over the background ``tiles`` if there is one."""
    about, language = record.scenario, record.language
    classes, _, doubt, reach = (row.path(folder, about) for row in rasters.of_map(about))
    cells = max(record.grid.whole.shape)
    scale = cells * record.grid.cell_size / (PIXELS * 72 / DPI) / METRES_PER_POINT
    frame = MapFrame(rasters.ELEVATION.path(folder), record.grid, Box(0, 0, 1, 1), scale, DPI)
    ranks, _ = worst_ranks(classes, frame.shape)
    colors = [c.color for c in about.classes]
    struck = frame.reach(ranks, reach)
    picture = frame.picture(ranks, colors, struck, doubt if about.doubt else None)
    picture, bounds = _in_web_mercator(picture, Georeference(record.grid))

    page = folium.Map(tiles=tiles, control_scale=True, zoomSnap=0.25)
    _include_leaflet(page)
    name, opacity = text("terms.landslide_hazard", language), 0.8 if tiles else 1
    folium.raster_layers.ImageOverlay(_png(picture), bounds, pixelated=False, name=name, opacity=opacity).add_to(page)
    _Panel("topright", _legend(record, reach_keys(struck, language), frame.is_reduced)).add_to(page)
    told = (record.notice, *record.alerts, scenario_alert(record.name, about, language))
    alerts = [words for words in told if words]
    if alerts:
        style = f"{_PANEL}color:{ALERT};font-weight:bold;width:210px"
        _Panel("bottomright", f'<div style="{style}">{"<br>".join(map(_escaped, alerts))}</div>').add_to(page)
    page.fit_bounds(bounds, padding_bottom_right=(230, 0))  # beside the legend
    return page


def _in_web_mercator(picture: Image.Image, place: Georeference) -> tuple[Image.Image, list[list[float]]]:
    """A picture of the whole grid as Leaflet lays it on the map, clear beyond the grid, and its bounds."""
    grid, colors = place.grid, np.pad(np.asarray(picture.convert("RGBA")), ((1, 1), (1, 1), (0, 0)))
    cols, rows = place.cells_under(grid.width / picture.width / FINER)
    across = np.floor(cols * picture.width / grid.width).clip(-1, picture.width).astype(np.int16)
    down = np.floor(rows * picture.height / grid.height).clip(-1, picture.height).astype(np.int16)
    return Image.fromarray(colors[down + 1, across + 1]), place.describe()["bounds"]


def _include_leaflet(page: folium.Map) -> None:
    """Put Leaflet inside the map. folium's other links stay, for the user's own markers and popups."""
    library = Path(leaflet.BASE_DIR)
    script = data_url((library / "leaflet.js").read_bytes(), "text/javascript")
    page.default_js = list((dict(page.default_js) | {"leaflet": script}).items())
    page.default_css = [
        ("own_leaflet", data_url((library / "leaflet.css").read_bytes(), "text/css")),
        *page.default_css,
    ]


def _legend(record: MapRecord, reach: dict[int, str], is_reduced: bool) -> str:
    about, language = record.scenario, record.language

    def key(words: str, color: str, reach: int = 0, doubt: bool = False) -> str:
        swatch = _png(sample((28, 44), color, DPI, reach, doubt))
        style = "width:22px;height:14px;margin-right:6px;vertical-align:-2px;outline:1px solid #999"
        return f'<div style="margin-top:3px"><img alt="" src="{swatch}" style="{style}">{_escaped(words)}</div>'

    keys = [key(entry.label, entry.color) for entry in map_legend(about, language)]
    keys.append(key(text("terms.not_analysed", language), NOT_ANALYSED))
    notes = [text(f"terms.{note}", language) for note in ("classes_mark_starts", "not_analysed_note")]
    if about.doubt:
        keys.append(key(text("terms.in_doubt", language), "white", doubt=True))
        causes = cause_names((cause for cause in CAUSES if cause in about.doubt), language)
        notes += [text("terms.doubt_note", language), text("report.doubt_sources", language, causes=causes)]
    keys += [key(words, "white", mark) for mark, words in reach.items()]
    if is_reduced:
        notes.append(text("report.reduced", language))
    return (
        f'<details open style="{_PANEL}width:210px;max-height:70vh;overflow:auto">'
        f"<summary><b>{_escaped(record.project_name)} · {_escaped(record.name)}</b></summary>"
        f"{_escaped(about.description or '')}{''.join(keys)}"
        f'<div style="margin-top:6px;font-size:11px">{_escaped(" ".join(notes))}</div></details>'
    )


def _escaped(words: str) -> str:
    """Text that neither a browser nor Jinja reads as anything but text.

    >>> _escaped("<b>{{7*7}}")
    '&lt;b&gt;&#123;&#123;7*7}}'
    """
    return escape(words).replace("{", "&#123;")


def _png(picture: Image.Image) -> str:
    picture.save(file := BytesIO(), "png")
    return data_url(file.getvalue(), "image/png")
