"""Putting the page together. Users' text reaches it only as escaped template values and as JSON."""

import os
import re
from collections.abc import Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import folium
import jinja2
import rasterio
from pyproj import CRS
from xstatic.pkg import leaflet

from hazardmap.grid import BLOCK, Grid
from hazardmap.publish import strengths, susceptibility, terms
from hazardmap.publish.web.area import hectares_beyond_area, mapped_window
from hazardmap.publish.web.bands import Group, ground_group, scenario_group, size_bands, worst_group, zoning_group
from hazardmap.publish.web.features import write_features, write_sections
from hazardmap.publish.web.files import linked_files
from hazardmap.publish.web.georeference import Georeference
from hazardmap.publish.web.labels import labelled, scenario_labels
from hazardmap.publish.web.legends import DOUBT_SHADE
from hazardmap.publish.web.pyramid import Band, top_level, write_bands
from hazardmap.publish.web.slides import CODES, Slides
from hazardmap.publish.web.store import FOLDER, PAGE_BYTES, Store
from hazardmap.publish.zoning import zoning_notes
from hazardmap.results import FS_CAP, Flag, Mechanism, Run, read_run
from hazardmap.results.classes import hectares
from hazardmap.results.codes import CAUSES, MAPPED_LANDSLIDE
from hazardmap.strings import chapter, text

_ASSETS = Path(__file__).with_name("assets")
_TEMPLATES = jinja2.Environment(
    loader=jinja2.FileSystemLoader(_ASSETS), autoescape=True, trim_blocks=True, lstrip_blocks=True
)
_CHAPTERS = ("zoning", "susceptibility", "terms", "page")
_STYLES = ("page", "slide", "print")
_SCRIPTS = (
    *("text", "store", "grid", "tiles", "legend", "doubt", "cards", "asset", "zoning", "features", "link"),
    *("slide_store", "cutting", "surfaces", "solids", "storm", "slides", "slide_figure", "slide_card"),
    *("verdict", "place", "compare", "search", "files", "print", "main"),
)
_ONLINE_BASES = {"street": "OpenStreetMap.Mapnik", "satellite": "Esri.WorldImagery"}
_MAX_ZOOM = 22
_MARGINS = ((4, 48), (4, 4))  # pixels around the site on opening; the search box is at the top
_MAX_THREADS = 4
_CACHE_BYTES = 24 * 2**20
_REGION_HECTARES = 25_000  # a reader of more looks at a small part, so it always loads by view


def write(folder: Path, out: Path) -> None:
    run = read_run(folder)
    out.mkdir(parents=True, exist_ok=True)
    store, grid = Store(out), run.grid
    if hectares(grid.height * grid.width, grid.cell_size) > _REGION_HECTARES:
        store.move_out()
    slides = Slides(folder, run)
    scenarios = [scenario_group(folder, run, *numbered) for numbered in enumerate(run.scenarios.values())]
    records = dict(zip((group.id for group in scenarios), run.scenarios.values(), strict=True))
    for group in (one for one in scenarios if not slides.give_sizes(one.id)):
        size_bands(folder, group, records[group.id])
    data = _write_data(folder, run, scenarios, slides, store)
    # Slides that do not fit go beside the page. It then still says, alone, all but their drawings.
    beside = store.external or len(_render(run, data, store)) + slides.size > PAGE_BYTES
    if beside:
        lacking = [one for one in scenarios if slides.give_sizes(one.id)]
        _write_bands(grid, [size_bands(folder, one, records[one.id]) for one in lacking], store)
        for group in lacking:
            data["groups"][group.id]["bands"] = list(group.bands)
    slides.write(store, beside)
    html = _render(run, data, store)
    if len(html) > PAGE_BYTES:
        store.move_out()
        html = _render(run, data, store)
    (out / "index.html").write_bytes(html)


def _write_bands(grid: Grid, groups: Sequence[Sequence[Band]], store: Store) -> list[dict[str, list[int]]]:
    threads = min(_MAX_THREADS, os.cpu_count() or 1)
    # GDAL has one cache for all threads, and the first to finish would lift a limit that it had set itself.
    with rasterio.Env(GDAL_CACHEMAX=_CACHE_BYTES), ThreadPoolExecutor(threads) as pool:
        return list(pool.map(lambda bands: write_bands(grid, bands, store), groups))


def _write_data(folder: Path, run: Run, scenarios: Sequence[Group], slides: Slides, store: Store) -> dict[str, Any]:
    """Fill the store, and return what the page's scripts need to know of it."""
    grid, language = run.grid, run.language
    place, labels = Georeference(grid), scenario_labels(run)
    groups = [*scenarios, ground_group(folder, run)]
    existing = [group for group, about in zip(scenarios, run.scenarios.values(), strict=True) if not about.earthworks]
    if len(existing) > 1:
        groups.insert(0, worst_group(existing, language))
    if run.zoning and not run.zoning.is_one_scenario:
        groups.append(zoning_group(folder, run.zoning, language))
    counts = _write_bands(grid, [list(group.bands.values()) for group in groups], store)
    beyond_area = hectares_beyond_area(folder, grid)
    ids = {name: group.id for name, group in zip(run.scenarios, scenarios, strict=True)}
    return {
        "language": language,
        "strings": {key: entry[language] for name in _CHAPTERS for key, entry in chapter(name).items()},
        "grid": place.describe() | {"chunk": BLOCK, "topLevel": top_level(grid)},
        "beyondArea": beyond_area,
        "home": place.bounds_of(mapped_window(folder, run) if beyond_area else grid.whole),
        "groups": {g.id: _describe(g, n, grid, beyond_area) for g, n in zip(groups, counts, strict=True)},
        "scenarios": [
            {
                "id": ids[name],
                "name": name,
                "folder": scenario.folder,
                "label": labels[name],
                "slides": ids[name] in slides,
                "method": scenario.method,
                "hasWorks": (has_works := bool(run.settings.get("scenarios", {}).get(name, {}).get("works"))),
                "isProposal": has_works or bool(scenario.earthworks),
                "before": scenario.before and ids.get(scenario.before),
                "earthworks": scenario.earthworks and scenario.earthworks.model_dump(exclude={"classes", "assets"}),
                "classNames": [c.name for c in scenario.classes],
            }
            for name, scenario in run.scenarios.items()
        ],
        "notice": run.notice,
        "slides": CODES,
        "zoning": _zoning(run, ids),
        "susceptibility": _susceptibility(run),
        "shallowDepth": run.settings["analysis"].get("shallow_depth"),
        "layers": list(write_features(folder, place, store).items()),
        "sections": write_sections(folder, run, store),
        "changedSince": run.changes.since if run.changes else None,
        "projectFile": file if re.fullmatch(r"[\w./-]+", file := run.project_file) else f'"{file}"',
        "method": run.search.method,
        "fsCap": FS_CAP,
        "mechanisms": {int(mechanism): mechanism.name.lower() for mechanism in Mechanism},
        "flags": {int(flag): str(flag.name).lower() for flag in Flag},
        "causes": CAUSES,
        "doubtShade": DOUBT_SHADE,
    }


def _zoning(run: Run, ids: Mapping[str, str]) -> dict[str, Any] | None:
    """The page opens on the zoning map unless that counts on works, and so is not the ground as it is."""
    if (about := run.zoning) is None:
        return None
    told = labelled(run)
    assert told.zoning is not None
    return {
        "group": ids[about.scenarios[0]] if about.is_one_scenario else "zoning",
        "scenarios": [ids[name] for name in about.scenarios],
        "classNames": [c.name for c in about.classes],
        "opens": not about.proposed,
        "notes": zoning_notes(told, run.language),
        "alerts": [text("zoning.proposed", run.language, names="; ".join(told.zoning.proposed))] * bool(about.proposed),
        "landslide": MAPPED_LANDSLIDE,
        "hasLandslides": bool(about.landslides),
    }


def _susceptibility(run: Run) -> dict[str, str | None] | None:
    if (about := run.susceptibility) is None:
        return None
    told = {
        "alarm": susceptibility.doubt_of_skill,
        "score": susceptibility.held_out,
        "drivers": susceptibility.driven_by,
    }
    return {key: say(about, run.language) for key, say in told.items()}


def _describe(group: Group, counts: Mapping[str, list[int]], grid: Grid, beyond: float) -> dict[str, Any]:
    areas = {}
    for key, band in group.bands.items():
        if band.classes:
            blank, *classed = (hectares(count, grid.cell_size) for count in counts[band.name])
            areas[key] = [max(0, round(blank - beyond, 4)), *classed]
    return {"bands": list(group.bands), "legends": group.legends, "hectares": areas}


def _leaflet_map(bounds: list[list[float]]) -> dict[str, str]:
    """folium's markup and script for the map, named ``map_page``, and its bases, which start switched off."""
    page = folium.Map(
        tiles=None,
        zoom_control=False,
        prefer_canvas=True,
        zoomSnap=0.25,
        maxZoom=_MAX_ZOOM,
        fadeAnimation=False,
    )
    page._id = "page"
    for key, provider in _ONLINE_BASES.items():
        base = folium.TileLayer(provider, max_zoom=_MAX_ZOOM, max_native_zoom=19, show=False)
        base._id = key
        base.add_to(page)
    page.fit_bounds(bounds, padding_top_left=_MARGINS[0], padding_bottom_right=_MARGINS[1])
    figure = page.get_root()
    assert isinstance(figure, folium.Figure)
    figure.render()
    return {"markup": figure.html.render(), "script": figure.script.render()}


def _crs_name(crs: str) -> str:
    return crs if crs.startswith("EPSG:") else CRS(crs).name


def _render(run: Run, data: Mapping[str, Any], store: Store) -> bytes:
    language, library = run.language, Path(leaflet.BASE_DIR)
    words = data["strings"]
    page = _TEMPLATES.get_template("page.html").render(
        run=run,
        data={**data, "chunkFolder": FOLDER, "checksum": f"{store.checksum:08x}"},
        chunks=sorted(store.held.items()),
        map=_leaflet_map(data["home"]),
        crs=_crs_name(run.grid.crs),
        suspect=[terms.scenario_alert(*scenario, language) for scenario in labelled(run).scenarios.items()],
        files=linked_files(run, scenario_labels(run)),
        bed_depth=run.search.bed_depth,
        finer_cell_size=run.search.finer_cell_size,
        strengths=strengths,
        limits=[text(key, language) for key in terms.LIMITS],
        t=lambda key, **values: words[key].format(**values),
        number=lambda value: terms.number(round(value, 2), language),
        styles=[
            path.read_text("utf-8")
            for path in (library / "leaflet.css", *(_ASSETS / f"{name}.css" for name in _STYLES))
        ],
        leaflet=(library / "leaflet.js").read_text("utf-8").rsplit("//# sourceMappingURL", 1)[0],
        scripts=[(_ASSETS / f"{name}.js").read_text("utf-8") for name in _SCRIPTS],
    )
    return page.encode("utf-8")
