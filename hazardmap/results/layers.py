"""Reading and writing the vector layers of a result folder."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pyogrio
import pyogrio.raw
import shapely
from numpy.typing import NDArray
from pyogrio.errors import DataLayerError, DataSourceError

from hazardmap.results.record import ScenarioRecord, ZoningRecord, naming_damage
from hazardmap.strings import Message

if TYPE_CHECKING:
    from geopandas import GeoDataFrame
    from pandas import DataFrame

# The layers of one scenario's own file of zones
ZONES, DOUBTED_ZONES = "zones", "in_doubt"
ZONING_FILE = "zoning.gpkg"  # it has those two layers
EARTHWORKS = "earthworks"  # a layer of layers.gpkg, and a scenario's own file of that layer
LAYERS_FILE = "layers.gpkg"
ZONES_FILE = "zones.gpkg"  # it has a layer for each scenario
HATCHES_FILE = "hatches.gpkg"  # it has a layer of each of these for each map, with polygons of these kinds
HATCHES = {"doubt": ("doubt",), "reach": ("reach", "reach_in_doubt")}
STYLES = "layer_styles"  # the table in which QGIS looks for the styles of a GeoPackage's layers
VERSION = {"VERSION": "1.2"}  # of GeoPackage: older GIS programs warn of newer versions
BATCH = 20_000  # features in memory at once


def hatch_layer(subject: str, about: ScenarioRecord) -> str:
    """The name of a map's layer in ``hatches.gpkg``."""
    return f"zoning_{subject}" if isinstance(about, ZoningRecord) else f"{subject}_{about.folder}"


def gdal_path(path: Path) -> str:
    """A name by which pyogrio can read a file. It takes a plain path for a URI, and would cut it at ! or ;."""
    return f"/vsisubfile/0,{path}" if {"!", ";"} & set(str(path)) and os.name != "nt" else str(path)


def layer_names(path: Path | None) -> list[str]:
    """The layers of a GeoPackage; none if there is no such file."""
    if path is None or not path.exists():
        return []
    with naming_damage(path, DataSourceError):
        return [name for name, _ in pyogrio.list_layers(gdal_path(path)) if name != STYLES]


def read_layer(path: Path, layer: str) -> "GeoDataFrame":
    with naming_damage(path, DataSourceError, DataLayerError):
        return pyogrio.read_dataframe(gdal_path(path), layer=layer)


def write_layer(frame: "DataFrame", path: Path, layer: str, append: bool = False) -> None:
    """Write a layer of a new or existing GeoPackage. ``path`` may hold no ! or ; (see `gdal_path`)."""
    try:
        pyogrio.write_dataframe(frame, path, layer=layer, driver="GPKG", append=append, dataset_options=VERSION)
    except (DataSourceError, DataLayerError) as error:
        raise OSError(Message("errors.not_written", out=path, error=error)) from error


def read_features(path: Path | None, layer: str) -> list[dict[str, Any]]:
    """The attributes and ``geometry`` of each feature that has a shape, if the GeoPackage has that layer."""
    if path is None or layer not in layer_names(path):
        return []
    about, _, shapes, columns = pyogrio.raw.read(gdal_path(path), layer=layer)
    rows = zip(shapely.from_wkb(shapes), *columns, strict=True)
    return [dict(zip(("geometry", *about["fields"]), row, strict=True)) for row in rows if row[0] is not None]


def read_batches(path: Path, layer: str, where: str = "1") -> Iterator[tuple[NDArray[np.object_], dict[str, Any]]]:
    """The features that meet an SQL condition, some at a time: their shapes as well-known binary, and their columns."""
    last = -1
    while True:
        about, ids, shapes, columns = pyogrio.raw.read(
            gdal_path(path), layer=layer, where=f"({where}) AND fid > {last}", max_features=BATCH, return_fids=True
        )
        if len(ids):
            yield shapes, dict(zip(about["fields"], columns, strict=True))
        if len(ids) < BATCH:
            return
        last = ids[-1]
