"""Hazard zones: the class raster as polygons in a GeoPackage."""

from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import numpy as np
import pyogrio
import pyogrio.raw
import shapely
from numpy.typing import NDArray
from pyogrio.errors import DataLayerError, DataSourceError
from scipy import ndimage

from hazardmap.grid import BLOCK, Window
from hazardmap.mapping.outlines import outlines
from hazardmap.mapping.zone_reasons import Reasons
from hazardmap.results import ClassRecord, ScenarioRecord, ZoningRecord, rasters
from hazardmap.results.classes import SQUARE_METRES_PER_HECTARE, class_names
from hazardmap.results.geotiff import Reader, Scratch, open_raster, scratch_raster
from hazardmap.results.layers import DOUBTED_ZONES, VERSION, ZONES, gdal_path, read_batches
from hazardmap.strings import Message

_FIRST_HALO = 16
_FIELDS = {"class": object, "rank": np.int32, "hectares": np.float64}


def _without_specks(raster: Reader, window: Window, rank: int, min_cells: float) -> NDArray[np.uint8]:
    """The window's classes, with each small zone of ``rank`` given to the mildest worse class beside it."""
    halo = _FIRST_HALO
    while True:
        wide = window.grown(halo).overlap(raster.grid.whole.grown(1))
        ranks = raster.read(wide)
        labels, count = ndimage.label(ranks == rank)
        own = labels[window.inside(wide)]
        speck = np.zeros(count + 1, np.bool_)
        speck[own] = True
        speck &= np.bincount(labels.ravel()) < min_cells
        speck[0] = False
        if not (speck[labels[[0, -1]]].any() or speck[labels[:, [0, -1]]].any()):
            break
        halo *= 2  # a zone that looks small runs out of view
    rows, cols = np.nonzero(speck[labels])
    target = np.zeros(count + 1, np.uint8)
    for down, along in ((-1, 0), (1, 0), (0, -1), (0, 1)):
        beside = ranks[rows + down, cols + along]
        np.maximum.at(target, labels[rows, cols], np.where(beside < rank, beside, 0))
    return np.where(target[own] > 0, target[own], ranks[window.inside(wide)])


def _merge_specks(hazard: Reader, merged: Scratch, class_count: int, min_area: float, block: int) -> None:
    """Work from the best class to the worst, so that a zone counts with the specks it has taken in."""
    grid = hazard.grid
    for window in grid.blocks(block):
        merged.write(window, hazard.read(window))
    for rank in range(class_count, 1, -1):
        for window in grid.blocks(block):
            merged.write(window, _without_specks(merged, window, rank, min_area / grid.cell_size**2))


def _write(
    out: Path, layer: str, crs: str, polygons: NDArray[np.object_], columns: Mapping[str, NDArray[Any]], append: bool
) -> None:
    """Write polygons, as well-known binary, to a layer of a new or existing GeoPackage."""
    out.parent.mkdir(parents=True, exist_ok=True)
    try:
        pyogrio.raw.write(
            str(out),
            polygons,
            list(columns.values()),
            list(columns),
            layer=layer,
            driver="GPKG",
            geometry_type="Polygon",
            crs=crs,
            append=append,
            dataset_options=VERSION,
            layer_options={"SPATIAL_INDEX": "NO"},
        )
    except (DataSourceError, DataLayerError) as error:
        raise OSError(Message("errors.not_written", out=out, error=error)) from error


def _start_layer(out: Path, layer: str, crs: str, fields: Mapping[str, Any] = _FIELDS) -> None:
    _write(out, layer, crs, np.empty(0, object), {name: np.empty(0, kind) for name, kind in fields.items()}, False)


class _DoubtedClasses(Reader):
    """The class of each flagged cell outside the worst class, and 0 elsewhere."""

    def __init__(self, hazard: Reader, doubt: Reader) -> None:
        super().__init__(hazard.dataset)
        self._doubt = doubt

    def read(self, window: Window, band: int = 1) -> NDArray[np.uint8]:
        ranks = super().read(window, band)
        return ranks * ((ranks > 1) & (self._doubt.read(window) > 0))


def _write_layer(
    raster: Reader, out: Path, layer: str, classes: Sequence[ClassRecord], block: int, reasons: Reasons | None = None
) -> None:
    names, grid = np.array(class_names(classes), object), raster.grid
    fields = _FIELDS | (reasons.fields if reasons else {})
    _start_layer(out, layer, grid.crs, fields)
    for zones in outlines(raster, block**2, reasons.add if reasons else None):
        points = np.column_stack([grid.west + zones.cols * grid.cell_size, grid.north - zones.rows * grid.cell_size])
        offsets = zones.ring_starts, zones.zone_starts
        polygons = shapely.from_ragged_array(shapely.GeometryType.POLYGON, points.astype(float, copy=False), offsets)
        hectares = np.round(shapely.area(polygons) / SQUARE_METRES_PER_HECTARE, 8)
        columns = [names[zones.ranks], zones.ranks.astype(np.int32), hectares]
        columns += reasons.columns(zones.zones) if reasons else []
        _write(out, layer, grid.crs, shapely.to_wkb(polygons), dict(zip(fields, columns, strict=True)), append=True)


def write_zones(maps: Path, out: Path, about: ScenarioRecord, min_area: float = 0, block: int = BLOCK) -> None:
    """Write the GeoPackage ``out`` from a scenario's folder of ``maps``, with a polygon for each patch of a class.

    Its layer `ZONES` covers the analysed ground; a zone smaller than ``min_area`` (m²) joins a worse class beside
    it. If any ground is in doubt, the layer `DOUBTED_ZONES` has the part of it outside the worst class.
    The zones of the zoning map also say why they have their class.
    """
    out.unlink(missing_ok=True)
    rows = rasters.of_map(about)
    with ExitStack() as stack:
        zoned = hazard = stack.enter_context(open_raster(maps / rows.classes.file))
        if min_area > hazard.grid.cell_size**2:
            zoned = stack.enter_context(scratch_raster(out, hazard.grid, np.uint8, 0))
            _merge_specks(hazard, zoned, len(about.classes), min_area, block)
        reasons = Reasons(stack, maps, about.scenarios) if isinstance(about, ZoningRecord) else None
        _write_layer(zoned, out, ZONES, about.classes, block, reasons)
        if about.doubt:
            doubt = stack.enter_context(open_raster(maps / rows.doubt.file))
            _write_layer(_DoubtedClasses(hazard, doubt), out, DOUBTED_ZONES, about.classes, block)


def merge_layers(parts: Mapping[str, Path], out: Path) -> None:
    """Write ``zones.gpkg``. ``parts`` gives the name of each layer, and the file that `write_zones` wrote for it."""
    out.unlink(missing_ok=True)
    for layer, part in parts.items():
        _start_layer(out, layer, crs := pyogrio.read_info(gdal_path(part), layer=ZONES)["crs"])
        for polygons, columns in read_batches(part, ZONES):
            _write(out, layer, crs, polygons, {name: columns[name] for name in _FIELDS}, append=True)
