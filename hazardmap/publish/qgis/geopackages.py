"""What ``layers.gpkg`` needs to be drawn whole in QGIS."""

from pathlib import Path
from typing import NamedTuple
from xml.etree.ElementTree import Element

import pandas as pd
import pyogrio
import shapely
from geopandas import GeoDataFrame

from hazardmap.publish.qgis.markup import as_qml
from hazardmap.publish.qgis.vector_styles import feature_style
from hazardmap.results.layers import (
    STYLES,
    gdal_path,
    layer_names,
    read_layer,
    write_layer,
)

SHAPES = ("points", "lines", "polygons")  # by dimension
_GATHER = (shapely.multipoints, shapely.multilinestrings, shapely.multipolygons)


class Drawable(NamedTuple):
    """A layer of ``layers.gpkg`` whose shapes all have one dimension."""

    name: str
    subject: str  # the layer of whose shapes it has all, or some
    dimension: int
    style: Element


def _by_dimension(frame: GeoDataFrame) -> dict[int, GeoDataFrame]:
    """The features with parts of each dimension, and only those parts."""
    parts, rows = shapely.get_parts(frame.geometry.to_numpy(), return_index=True)
    while (shapely.get_type_id(parts) >= shapely.GeometryType.MULTIPOINT).any():  # a collection may hold collections
        parts, within = shapely.get_parts(parts, return_index=True)
        rows = rows[within]
    dimensions, found = shapely.get_dimensions(parts), {}
    for dimension in sorted(set(dimensions.tolist())):
        places, own = pd.factorize(rows[dimensions == dimension])
        shapes = _GATHER[dimension](parts[dimensions == dimension], indices=places)
        found[dimension] = frame.iloc[own].set_geometry(shapes, crs=frame.crs)
    return found


def finish_layers(path: Path, language: str) -> list[Drawable]:
    """Store a style for each layer of ``layers.gpkg``, and list what there is to draw.

    QGIS draws only one dimension of a layer. So a layer that mixes them stays as it is, and gains copies such as
    ``assets_lines`` and ``assets_polygons``.
    """
    drawables = []
    for layer in layer_names(path):
        frame = read_layer(path, layer)
        kinds = set(frame["kind"]) if "kind" in frame else set()
        parts = _by_dimension(frame)
        is_mixed = len(parts) > 1 or (frame.geom_type == "GeometryCollection").any()
        for dimension, part in parts.items():
            name = f"{layer}_{SHAPES[dimension]}" if is_mixed else layer
            if is_mixed:
                write_layer(part.astype(_whole_numbers(path, layer)), path, name)
            drawables.append(Drawable(name, layer, dimension, feature_style(layer, dimension, kinds, language)))
    if drawables:
        write_layer(pd.DataFrame([_style_row(one) for one in drawables]), path, STYLES)
    return drawables


def _whole_numbers(path: Path, layer: str) -> dict[str, str]:
    """The columns of whole numbers. One with an empty cell is read as real numbers."""
    about = pyogrio.read_info(gdal_path(path), layer=layer)
    columns = zip(about["fields"], about["dtypes"], strict=True)
    return {name: kind.capitalize() for name, kind in columns if kind.startswith("int")}


def _style_row(layer: Drawable) -> dict[str, object]:
    return {
        **{"f_table_catalog": "", "f_table_schema": "", "f_table_name": layer.name, "f_geometry_column": "geom"},
        **{"styleName": layer.name, "styleQML": as_qml(layer.style), "styleSLD": "", "useAsDefault": True},
        **{"description": "hazardmap", "owner": "", "ui": "", "update_time": pd.Timestamp.now("UTC").floor("s")},
    }
