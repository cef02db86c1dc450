"""A made-up result folder, and a browser to open its page in."""

import json
import os
import shutil
from contextlib import ExitStack
from types import SimpleNamespace

import geopandas as gpd
import numpy as np
import pytest
import shapely
from PIL import Image

from hazardmap.grid import Grid
from hazardmap.publish.web import write_page
from hazardmap.results import SLIDE_BANDS, file_names, write_table
from hazardmap.results.geotiff import write_raster
from tests.publish.web.solved_site import SolvedSite, to_lonlat, write_project

RED, AMBER, GREEN = "#b2182b", "#e8961e", "#b4e6be"
# 10 km a side and far from its zone's meridian, so that grid north is 2.4° from true north.
TEN_KILOMETRES = Grid("EPSG:32633", 340_000.0, 6_850_000.0, 16.0, 625, 625)
SMALL = Grid("EPSG:3116", 842_000.0, 1_645_400.0, 5.0, 60, 80)
FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
SETTLED = """() => new Promise((settled) => {
    const check = () => document.body.ariaBusy === "false" && settled();
    new MutationObserver(check).observe(document.body, { attributeFilter: ["aria-busy"] });
    check();
    setTimeout(() => settled("The page is still busy."), 20_000);
})"""


def classes(*limits, names=("High", "Medium", "Low"), colors=(RED, AMBER, GREEN)):
    return [{"name": n, "below": b, "color": c} for n, b, c in zip(names, (*limits, None), colors, strict=True)]


class Results:
    """A result folder as docs/results.md describes it, filled by the test."""

    def __init__(self, folder, grid=SMALL, name="Made-up hill", unit="clay", language="en"):
        self.folder, self.grid, self.shape = folder, grid, (grid.height, grid.width)
        analysis = {"method": "spencer", "min_depth": 1, "max_depth": 30, "max_length": 200}
        material = {"unit": unit, "cohesion": 10, "friction_angle": 25, "unit_weight": 19}
        self.run = {
            "format": 1,
            "version": "0.1",
            "created": "2030-05-06T07:08:09+00:00",
            "name": name,
            "notice": None,
            "language": language,
            "settings": {
                "analysis": analysis,
                "ground": {"borehole_range": 200},
                "reach": {"travel_angle": 30},
            },
            "grid": vars(grid),
            "materials": [material],
            "scenarios": {},
            "sections": {},
            "messages": [],
        }
        self.raster("ground/elevation.tif", 100)
        self.raster("ground/units.tif", 1, "uint16")

    def raster(self, path, values, dtype="float32", bands=None):
        stack = np.broadcast_to(np.asarray(values, dtype), (len(bands or "1"), *self.shape))
        window_of = lambda window: stack[:, *window.inside(self.grid.whole)]  # noqa: E731
        write_raster(self.folder / path, self.grid, window_of, dtype=dtype, nodata=None, bands=bands)

    def scenario(self, name, fs, limits=None, slide=(6.25, 40, 225, 1, 0), **more):
        limits = limits or classes(1.2, 1.5)
        fs = np.broadcast_to(np.asarray(fs, "float32"), self.shape)
        ranks = 1 + np.searchsorted(np.array([c["below"] for c in limits[:-1]], "float32"), fs, side="right")
        folder = file_names([*self.run["scenarios"], name])[name]
        self.raster(f"maps/{folder}/fs.tif", fs)
        self.raster(f"maps/{folder}/hazard.tif", np.where(np.isnan(fs), 0, ranks), "uint8")
        bands = [np.broadcast_to(band, self.shape) for band in slide]
        self.raster(f"maps/{folder}/slide.tif", bands, bands=SLIDE_BANDS)
        conditions = [{"en": "Dry and still.", "es": "Seco y sin sismo."}]
        about = {"folder": folder, "classes": limits, "conditions": conditions, "triggered": True}
        self.run["scenarios"][name] = about | {"share_below_one": float(np.mean(fs < 1))} | more

    def layer(self, name, shapes, /, **columns):
        frame = gpd.GeoDataFrame(columns, geometry=list(shapes), crs=self.grid.crs)
        frame.to_file(self.folder / "layers.gpkg", layer=name)

    def borehole(self, name, row, col):
        log = json.dumps([{"top": 0, "base": 3.5, "unit": self.run["materials"][0]["unit"]}])
        self.layer("boreholes", [shapely.Point(self.xy(row, col))], id=[name], log=[log], water_depth=[2.25])

    def section(self, name, row):
        folder = file_names([name])[name]
        self.layer("sections", [shapely.LineString([self.xy(row, 5), self.xy(row, 55)])], name=[name])
        self.run["sections"][name] = {"folder": folder, "length": 250, "drawn": True}
        (self.folder / "sections" / folder).mkdir(parents=True)
        rows = []
        for scenario, about in self.run["scenarios"].items():
            Image.new("RGB", (300, 100), "grey").save(self.folder / "sections" / folder / f"{about['folder']}.png")
            rows.append({"section": name, "scenario": scenario, "material": "all", "method": "spencer"})
        write_table(
            self.folder / "tables/sections.csv",
            [*rows[0], "fs", "class", "note"],
            [row | {"fs": 1.372, "class": "Medium", "note": "Bishop's value"} for row in rows],
        )

    def xy(self, row, col, down=0.5, across=0.5):
        size = self.grid.cell_size
        return self.grid.west + (col + across) * size, self.grid.north - (row + down) * size

    def latlon(self, *cell):
        return to_lonlat(self.grid.crs).transform(*self.xy(*cell))[::-1]

    def publish(self):
        (self.folder / "run.json").write_text(json.dumps(self.run), "utf-8")
        write_page(self.folder)
        return self.folder / "index.html"


@pytest.fixture
def results(tmp_path):
    def make(*args, **options):
        return Results(tmp_path / "mapa de peyé", *args, **options)

    return SimpleNamespace(new=make, ten_kilometres=TEN_KILOMETRES, classes=classes)


@pytest.fixture(scope="module")
def solved(tmp_path_factory):
    return SolvedSite(write_project(tmp_path_factory.mktemp("solved")), Results)


@pytest.fixture(scope="module")
def browser():
    """One offline window for all tests: a new one costs more than most tests do."""
    without = pytest.fail if os.environ.get("HAZARDMAP_REQUIRE_BROWSER") == "1" else pytest.skip
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if path is None:
        without("no Chromium on PATH; install it to test the web map")
    try:
        from playwright.sync_api import sync_playwright
    except ImportError:
        without("playwright is not installed; install the dev extra to test the web map")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=FLAGS).new_context(offline=True)


class Reader:
    """Someone with the page open. Requests to the network are noted and refused."""

    def __init__(self, page, results):
        self.page, self.results = page, results
        self.faults, self.online, self.files = [], [], []
        page.set_default_timeout(20_000)
        page.on("pageerror", self.faults.append)
        page.on("dialog", self.faults.append)
        page.on("request", lambda request: request.url.startswith("file:") and self.files.append(request.url))
        page.route(lambda url: not url.startswith(("file:", "blob:", "data:")), self._refuse)

    def _refuse(self, route):
        self.online.append(route.request.url)
        route.abort()

    def settle(self):
        assert self.page.evaluate(SETTLED) is None

    def position(self, *cell):
        """Where a cell is in the window, by PROJ and Leaflet alone."""
        return self.page.evaluate(
            """place => {
                const point = map_page.project(place).subtract(map_page.getPixelBounds().min);
                const box = map_page.getContainer().getBoundingClientRect();
                return [box.x + point.x, box.y + point.y];
            }""",
            self.results.latlon(*cell),
        )

    def look_at(self, *cell, zoom=19):
        script = "([place, zoom]) => { map_page.setView(place, zoom, {animate: false}) }"
        self.page.evaluate(script, [self.results.latlon(*cell), zoom])
        self.settle()

    def save_section(self):
        with self.page.expect_download() as download:
            self.page.get_by_role("button", name="Save the section file").click()
        return download.value

    def _is_in_plain_view(self, row, col):
        (x, y), (beside, _) = self.position(row, col), self.position(row, col + 1)
        script = "([x, y]) => Boolean(document.elementFromPoint(x, y)?.matches('#map_page, .leaflet-pane *'))"
        return beside - x >= 5 and self.page.evaluate(script, [x, y])

    def click(self, *cell):
        """Close the panel, which could cover the cell; zoom to it if need be, click it, and return what is said."""
        self.page.keyboard.press("Escape")
        if len(cell) > 2 or not self._is_in_plain_view(*cell):
            self.look_at(*cell[:2])
        self.page.mouse.click(*self.position(*cell))
        return self.text("#place")

    def text(self, selector):
        self.settle()
        return self.page.inner_text(selector).replace("\N{NO-BREAK SPACE}", " ")


@pytest.fixture
def read(browser):
    """Open the page of some results. Afterwards no script may have thrown, and no request left the page."""
    readers = []
    with ExitStack() as pages:

        def open_page(results, url=None, size=(1100, 560)):
            url = url or results.publish().as_uri()
            page = pages.enter_context(browser.new_page())
            page.set_viewport_size({"width": size[0], "height": size[1]})
            readers.append(reader := Reader(page, results))
            page.goto(url)
            assert reader.faults == []
            reader.settle()
            return reader

        yield open_page
    for reader in readers:
        assert (reader.faults, reader.online) == ([], [])
