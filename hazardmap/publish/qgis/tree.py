"""The layers of the project, in their groups."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from xml.etree.ElementTree import Element

from hazardmap.publish.qgis import renderers
from hazardmap.publish.qgis.geopackages import SHAPES, Drawable
from hazardmap.publish.qgis.raster_styles import OVERLAYS, Subject, infinities, raster_style
from hazardmap.publish.qgis.vector_styles import POLYGONS, hatch_style, zone_style
from hazardmap.publish.terms import scenario_alert
from hazardmap.publish.zoning import is_proposal, zoning_alerts, zoning_notes
from hazardmap.results import Run, ScenarioRecord, rasters
from hazardmap.results.geotiff import open_raster
from hazardmap.results.layers import (
    HATCHES,
    HATCHES_FILE,
    LAYERS_FILE,
    ZONES,
    ZONES_FILE,
    ZONING_FILE,
    hatch_layer,
    layer_names,
)
from hazardmap.results.rasters import Raster
from hazardmap.strings import chapter, text

_SHOWN_FEATURES = ("assets", "faults")  # works and earthworks belong to some scenarios, so they start switched off


@dataclass
class Layer:
    name: str
    file: str  # within the result folder
    style: Element
    is_on: bool = False
    notes: Sequence[str] = ()
    table: str | None = None  # of a GeoPackage
    dimension: int = POLYGONS
    raster: Raster | None = None
    is_open: bool = True  # its legend shows, if it is on
    alone: Element | None = None  # the style of its raster when that is opened by itself
    infinite: Element | None = None  # the style of a second layer over it, for its infinite values

    @property
    def source(self) -> str:
        return f"./{self.file}" + (f"|layername={self.table}" if self.table else "")


@dataclass
class Group:
    name: str
    members: "list[Layer | Group]"  # from the top down
    is_on: bool = True
    is_exclusive: bool = False  # switching one member on switches the others off
    is_open: bool = False

    def layers(self) -> Iterator[Layer]:
        for member in self.members:
            yield from member.layers() if isinstance(member, Group) else [member]


def _title(row: Raster, language: str) -> str:
    key = f"raster_{row.name}"
    return text(f"qgis.{key}", language) if key in chapter("qgis") else f"{row.name}: {row.words(language)}"


def _raster_layers(folder: Path, run: Run, rows: Sequence[Raster], about: ScenarioRecord | None) -> list[Layer]:
    """A layer for each of these rasters that exists; or for each band, where they all hold the same quantity."""
    layers = []
    for row in rows:
        if not (path := row.path(folder, about)).exists():
            continue
        with open_raster(path) as raster:
            bands = [None] if row is rasters.SLIDE else raster.dataset.descriptions
        for band, label in enumerate(bands, 1):
            it = Subject(row, path, run.language, about, run, band)
            style = alone = raster_style(it)
            infinite = None
            if ends := infinities(it):
                style = raster_style(replace(it, is_alone=False))
                infinite = renderers.as_overlay(renderers.paletted(ends, band))
            name = ", ".join(filter(None, [_title(row, run.language), label]))
            file, notes = path.relative_to(folder).as_posix(), [row.words(run.language)]
            layers.append(Layer(name, file, style, notes=notes, raster=row, alone=alone, infinite=infinite))
    return layers


def _whole(member: Layer | Group) -> Layer | Group:
    if isinstance(member, Group) or member.infinite is None:
        return member
    return Group(member.name, [replace(member, style=member.infinite, is_on=True), replace(member, is_on=True)])


def _one_of(name: str, members: "Sequence[Layer | Group]", is_on: bool = True) -> Group:
    """A group that shows its first member."""
    first = [replace(_whole(member), is_on=index == 0) for index, member in enumerate(members)]
    return Group(name, first, is_on, is_exclusive=True)


def _hazard_map(folder: Path, run: Run, name: str, about: ScenarioRecord, notes: Sequence[str | None]) -> Group:
    """A scenario or the zoning map: its doubt and reach, over one of its views."""
    language, own, is_zoning = run.language, rasters.of_map(about), about is run.zoning
    rows = [row for row in rasters.RASTERS.values() if (_is_of_zoning(row) if is_zoning else row.per_scenario)]
    views = _raster_layers(folder, run, sorted(rows, key=lambda row: row is not own.classes), about)
    flags: list[Layer | Group] = [layer for layer in views if layer.raster in OVERLAYS]
    views = [layer for layer in views if layer.raster not in OVERLAYS]
    views[0].notes = [*filter(None, notes), *views[0].notes]

    file, table = (ZONING_FILE, ZONES) if is_zoning else (ZONES_FILE, about.folder)
    if table in layer_names(folder / file):
        views.insert(1, Layer(text("qgis.zones", language), file, zone_style([about], language), table=table))
    members: list[Layer | Group] = []
    for subject, kinds in HATCHES.items():
        if (table := hatch_layer(subject, about)) in layer_names(folder / HATCHES_FILE):
            title = text(f"qgis.hatch_{subject}", language)
            members.append(Layer(title, HATCHES_FILE, hatch_style(kinds, language), True, table=table))
    members += [Group(text("qgis.flags", language), flags)] if flags else []
    return Group(name, [*members, _one_of(text("qgis.views", language), views)])


def _is_of_zoning(row: Raster) -> bool:
    return row.name.startswith(rasters.ZONING.name)


def _marked(title: str, run: Run, scenarios: Sequence[str]) -> str:
    """A map's title, with what makes it look safer. A title stays in sight in a project that lacks our notice."""
    marks = [text("qgis.proposal", run.language)] * any(is_proposal(run, name) for name in scenarios)
    return " · ".join([title, *marks, *["3D"] * any(run.scenarios[name].dimensions == 3 for name in scenarios)])


def _scenario(folder: Path, run: Run, name: str) -> Group:
    about, language = run.scenarios[name], run.language
    title = f"{about.description} ({name})" if about.description else name
    notes = [condition.to(language) for condition in about.conditions]
    if is_proposal(run, name):
        notes.insert(0, text("page.proposal_note", language))
    return _hazard_map(folder, run, _marked(title, run, [name]), about, [scenario_alert(name, about, language), *notes])


def _features(drawables: Sequence[Drawable], language: str) -> list[Layer | Group]:
    """Points over lines over polygons."""
    layers: list[Layer | Group] = []
    for one in sorted(drawables, key=lambda one: one.dimension):
        key = f"layer_{one.subject}"
        name = text(f"qgis.{key}", language) if key in chapter("qgis") else one.subject
        if one.name != one.subject:
            name = f"{name} ({text(f'qgis.{SHAPES[one.dimension]}', language)})"
        layers.append(Layer(name, LAYERS_FILE, one.style, one.subject in _SHOWN_FEATURES, (), one.name, one.dimension))
    return layers


def layer_tree(folder: Path, run: Run, drawables: Sequence[Drawable]) -> Group:
    """The site's features and relief, over one of its maps. The first is the zoning map, if the folder has one."""
    language = run.language
    maps = [_scenario(folder, run, name) for name in run.scenarios]
    if run.zoning:
        notes = [*zoning_alerts(run), *zoning_notes(run, language)]
        title = _marked(text("zoning.zoning_map", language), run, run.zoning.scenarios)
        maps.insert(0, _hazard_map(folder, run, title, run.zoning, notes))
    for part in (maps[0], maps[0].members[-1]):
        assert isinstance(part, Group)
        part.is_open = True

    others = [row for row in rasters.RASTERS.values() if not row.per_scenario and not _is_of_zoning(row)]
    ground = [row for row in others if row.folder == rasters.ELEVATION.folder]
    ground.sort(key=lambda row: row is not rasters.UNITS)
    for key, rows in (("qgis.other_maps", [row for row in others if row not in ground]), ("qgis.ground", ground)):
        if layers := _raster_layers(folder, run, rows, None):
            maps.append(_one_of(text(key, language), layers))

    elevation = rasters.ELEVATION.path(Path()).as_posix()
    members: list[Layer | Group] = [
        Layer(text("qgis.relief", language), elevation, renderers.relief(), is_on=True, is_open=False),
        replace(_one_of(text("qgis.maps", language), maps), is_open=True),
    ]
    if drawables:
        members.insert(0, Group(text("qgis.site", language), _features(drawables, language)))
    return Group(run.name, members)
