"""The points, lines and polygons of ``layers.gpkg``, and what a click on a section shows."""

import json
import math
from pathlib import Path
from typing import Any

import numpy as np
import pyogrio
import shapely

from hazardmap.publish.terms import class_name
from hazardmap.publish.web.georeference import Georeference
from hazardmap.publish.web.store import Store
from hazardmap.results import Run, read_table
from hazardmap.results.layers import gdal_path, layer_names

# From the bottom of the map to the top.
LAYERS = ("mitigation", "earthworks", "works", "assets", "faults", "sections", "next_boreholes", "boreholes")
_NAMED_BY = {"assets": "name", "sections": "name", "boreholes": "id"}
_FEATURES_A_PART = 1000
_DECIMALS = 7  # of a degree: a centimetre


def write_features(folder: Path, place: Georeference, store: Store) -> dict[str, list[dict[str, Any]]]:
    """Store each layer as GeoJSON in parts of neighbouring features, and list the parts with their bounds.

    The chunk ``names`` says where each feature that has a name is, for the search box.
    """
    path, present = gdal_path(folder / "layers.gpkg"), layer_names(folder / "layers.gpkg")
    layers = {}
    names: list[dict[str, Any]] = []
    for layer in (name for name in LAYERS if name in present):
        ids, bounds = pyogrio.read_bounds(path, layer=layer)
        drawn = np.isfinite(bounds).all(axis=0)
        if drawn.any():
            layers[layer] = [
                _write_part(path, layer, part, index, place, store, names)
                for index, part in enumerate(_neighbours(ids[drawn], bounds[:2, drawn]))
            ]
    store.put("names", json.dumps(names).encode())
    return layers


def _neighbours(ids: np.ndarray, corners: np.ndarray) -> list[np.ndarray]:
    """Halve the features across their longer side until each part is small."""
    if len(ids) <= _FEATURES_A_PART:
        return [np.sort(ids)]
    order = np.argsort(corners[np.ptp(corners, axis=1).argmax()], kind="stable")
    return [part for half in np.array_split(order, 2) for part in _neighbours(ids[half], corners[:, half])]


def _write_part(
    path: str, layer: str, ids: np.ndarray, number: int, place: Georeference, store: Store, names: list[dict[str, Any]]
) -> dict[str, Any]:
    """Store one part of a layer, and add its features to ``names``."""
    about, _, shapes, columns = pyogrio.raw.read(path, layer=layer, fids=ids)
    geometries = shapely.transform(shapely.from_wkb(shapes), lambda xy: place.lonlat(xy).round(_DECIMALS))
    fields = dict(zip(about["fields"], (column.tolist() for column in columns), strict=True))
    records = ({key: _finite(column[row]) for key, column in fields.items()} for row in range(len(ids)))
    features = (
        f'{{"type":"Feature","geometry":{geometry},"properties":{json.dumps(record)}}}'
        for geometry, record in zip(shapely.to_geojson(geometries), records, strict=True)
    )
    content = f"[{','.join(features)}]".encode()
    store.put(name := f"{layer}_{number}", content)
    for index, called in enumerate(fields.get(_NAMED_BY.get(layer, ""), [])):
        if _finite(called) not in (None, ""):
            names.append(
                {
                    "name": str(called),
                    "layer": layer,
                    "part": number,
                    "index": index,
                    "at": _place_on(geometries[index]),
                }
            )
    west, south, east, north = shapely.total_bounds(geometries).tolist()
    return {"name": name, "bounds": [[south, west], [north, east]], "bytes": len(content)}


def _place_on(shape: shapely.Geometry) -> list[float]:
    """The latitude and longitude of a line's middle, or of a point inside any other shape."""
    is_line = isinstance(shape, shapely.LineString)
    point = shapely.line_interpolate_point(shape, 0.5, normalized=True) if is_line else shapely.point_on_surface(shape)
    return [round(point.y, _DECIMALS), round(point.x, _DECIMALS)]


def _finite(value: Any) -> Any:
    return None if isinstance(value, float) and not math.isfinite(value) else value


def write_sections(folder: Path, run: Run, store: Store) -> list[dict[str, Any]]:
    """Store each section's figures and rows of ``sections.csv``, and list the sections."""
    rows: dict[str, list[dict[str, str]]] = {}
    for row in read_table(folder / "tables" / "sections.csv"):
        rows.setdefault(row["section"], []).append(row | {"class": class_name(row["class"], run.language)})
    sections = []
    for index, (name, section) in enumerate(run.sections.items()):
        key, figures = f"section{index}", []
        store.put(key, json.dumps(rows.get(name, [])).encode())
        for number, scenario in enumerate(run.scenarios.values()):
            figure = folder / "sections" / section.folder / f"{scenario.folder}.png"
            if figure.exists():
                store.put(f"{key}-s{number}", figure.read_bytes())
                figures.append(f"s{number}")
        sections.append({"name": name, "id": key, "length": section.length, "figures": figures})
    return sections
