"""What a scenario's earthworks move, as a raster, outlines and volumes."""

from functools import partial
from pathlib import Path

import numpy as np
import shapely
from geopandas import GeoDataFrame
from rasterio.features import shapes

from hazardmap.mapping.cases import Study
from hazardmap.mapping.regraded import ground_change
from hazardmap.results import rasters
from hazardmap.results.geotiff import output_writer
from hazardmap.results.layers import EARTHWORKS, write_layer
from hazardmap.results.record import EarthworksRecord
from hazardmap.scenarios.volumes import volumes_of

KINDS = {-1: "cut", 1: "fill"}


def _outlines(study: Study, scenario: str) -> GeoDataFrame:
    """A polygon for each patch of cut or fill, with the steps of the cells taken off."""
    grid, found = study.grid, {sign: list[shapely.Geometry]() for sign in KINDS}
    for block in grid.blocks():
        signs = np.sign(ground_change(study, scenario, block)).astype(np.int16)
        for shape, sign in shapes(signs, signs != 0, transform=grid.transform(block)):
            found[int(sign)].append(shapely.geometry.shape(shape))
    rows = [
        (scenario, KINDS[sign], round(part.area / 1e4, 6), part.simplify(0.75 * grid.cell_size))
        for sign, parts in found.items()
        for part in shapely.get_parts(shapely.union_all(parts, grid_size=1e-4))
    ]
    return GeoDataFrame(rows, columns=["scenario", "kind", "hectares", "geometry"], crs=grid.crs)


def write_earthworks(study: Study, scenario: str, out: Path) -> EarthworksRecord | None:
    """If the scenario has earthworks, write ``ground_change.tif`` and ``earthworks.gpkg`` in the folder ``out``."""
    case = study.cases[scenario]
    if case.fill is None:
        return None
    with output_writer(rasters.GROUND_CHANGE, out, study.grid) as write:
        for block in study.grid.blocks():
            change, ground = ground_change(study, scenario, block), study.layers.read("elevation", block)
            write(block, np.where(np.isnan(ground) & (change == 0), np.nan, change))
    if len(outlines := _outlines(study.solving, scenario)):
        write_layer(outlines, out / f"{EARTHWORKS}.gpkg", EARTHWORKS)
    volumes = volumes_of(study.solving.grid, partial(ground_change, study.solving, scenario))
    fill = case.materials[case.fill].unit if volumes.fill_volume else None
    return EarthworksRecord(**volumes.model_dump(), fill=fill)
