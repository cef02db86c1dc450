"""QGIS's layers as inputs of a project file.

A layer that is just what its file holds is named by its path, so that hazardmap reads it with its own checks. Any
other is copied as QGIS shows it. A `Source` is made in QGIS's main thread, and is saved in the algorithm's.
"""

from __future__ import annotations

from pathlib import Path
from typing import Any

from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransformContext,
    QgsFeature,
    QgsField,
    QgsFields,
    QgsMapLayer,
    QgsProcessingException,
    QgsProviderRegistry,
    QgsRasterFileWriter,
    QgsRasterLayer,
    QgsRasterPipe,
    QgsVectorFileWriter,
    QgsVectorLayer,
    QgsVectorLayerFeatureSource,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QVariant

from .algorithm import say

COPIES = "qgis-inputs"
_WORKBOOKS, _TEXT = (".xlsx", ".xls", ".ods"), (".csv", ".tsv", ".txt")
_LAYERS = (".gpkg", ".shp", ".geojson", ".fgb")  # QGIS and hazardmap find the same features in these
_COORDINATES = {"x", "y", "e", "easting", "northing", "east", "north", "este", "norte", "lon", "lat", "latitude"}
_COORDINATES |= {"longitude", "latitud"}


def _crs(crs: QgsCoordinateReferenceSystem) -> str:
    is_known = crs.authid().startswith(("EPSG:", "ESRI:"))
    return str(crs.authid() if is_known else crs.toWkt(QgsCoordinateReferenceSystem.WKT_PREFERRED))


def _parts(layer: QgsMapLayer) -> dict[str, Any]:
    """The parts of its address."""
    if not layer.isValid():
        raise QgsProcessingException(say("invalid_layer", layer=layer.name()))
    parts = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source())
    return {key: value for key, value in parts.items() if value}


def _own_crs(layer: QgsMapLayer) -> dict[str, str]:
    """The CRS that the user has given the layer in QGIS, if that is not its file's."""
    is_set = layer.crs().isValid() and layer.crs() != layer.dataProvider().crs()
    return {"crs": _crs(layer.crs())} if is_set else {}


class Source:
    def __init__(self, layer: QgsMapLayer, options: dict[str, Any]) -> None:
        self.name, self.options = layer.name(), options
        self.path: Path | None = None

    def saved(self, folder: Path, key: str) -> dict[str, Any]:
        """Its entry in a project file in ``folder``. ``key`` names its copy, if it needs one."""
        path = self.path
        if path is None:
            (stem := folder / COPIES / key).parent.mkdir(parents=True, exist_ok=True)
            partial = self.copy(stem.with_name("partial"))  # the layer may be reading the last copy
            path = partial.replace(stem.with_suffix(partial.suffix))
        path, folder = path.absolute(), folder.absolute()
        return {"path": (path.relative_to(folder) if path.is_relative_to(folder) else path).as_posix(), **self.options}

    def copy(self, stem: Path) -> Path:
        raise NotImplementedError

    def refuse(self, reason: object) -> QgsProcessingException:
        return QgsProcessingException(say("not_copied", layer=self.name, error=reason))


class RasterSource(Source):
    def __init__(self, layer: QgsRasterLayer, band: int = 1) -> None:
        super().__init__(layer, _own_crs(layer) | ({"band": band} if layer.bandCount() > 1 else {}))
        parts, provider = _parts(layer), layer.dataProvider()
        is_file = layer.providerType() == "gdal" and set(parts) == {"path"} and Path(parts["path"]).is_file()
        if is_file and not provider.userNoDataValues(band):
            self.path = Path(parts["path"])
        elif provider.xSize():
            self.provider = provider.clone()
        else:
            raise QgsProcessingException(say("no_cells", layer=self.name))

    def copy(self, stem: Path) -> Path:
        path, provider, pipe = stem.with_suffix(".tif"), self.provider, QgsRasterPipe()
        pipe.set(provider.clone())
        place = provider.xSize(), provider.ySize(), provider.extent(), provider.crs()
        if error := QgsRasterFileWriter(str(path)).writeRaster(pipe, *place, QgsCoordinateTransformContext()):
            raise self.refuse(error)
        return path


class VectorSource(Source):
    """``is_table`` if hazardmap reads only its attributes. With ``has_places``, its points become columns."""

    def __init__(self, layer: QgsVectorLayer, is_table: bool = False, has_places: bool = False, **options: str) -> None:
        super().__init__(layer, {key: value for key, value in options.items() if value})
        self.has_places = has_places and layer.geometryType() == QgsWkbTypes.PointGeometry
        self.wkb_type = QgsWkbTypes.NoGeometry if is_table else layer.wkbType()
        if not self.has_places and self._refer(layer):
            self.options |= {} if is_table else _own_crs(layer)
            return
        self.features, self.fields, self.crs = QgsVectorLayerFeatureSource(layer), layer.fields(), layer.crs()
        if self.has_places:
            self.options |= {"columns": {"x": "x", "y": "y"}} | ({"crs": _crs(self.crs)} if self.crs.isValid() else {})

    def _refer(self, layer: QgsVectorLayer) -> bool:
        """Take the layer's own file, if it holds the same."""
        parts = _parts(layer)
        path, name = Path(parts.pop("path", "")), parts.pop("layerName", None)
        is_changed = layer.subsetString() or layer.isModified() or layer.fields() != layer.dataProvider().fields()
        if is_changed or not path.is_file() or layer.providerType() not in ("ogr", "delimitedtext"):
            return False
        suffix, sheets = path.suffix.lower(), layer.dataProvider().subLayerCount()
        if suffix in _TEXT and not layer.isSpatial():
            self.path = path
        elif layer.providerType() == "ogr" and not parts and (name or sheets <= 1):
            journal = path.with_name(f"{path.name}-wal")  # it holds edits that QGIS has saved, and the file lacks
            if suffix in _WORKBOOKS:
                self.path, self.options = path, self.options | ({"sheet": name} if name else {})
            elif suffix in _LAYERS and not (journal.exists() and journal.stat().st_size):
                self.path, self.options = path, self.options | ({"layer": name} if name and suffix == ".gpkg" else {})
        return self.path is not None

    def copy(self, stem: Path) -> Path:
        """A GeoPackage. It holds no time, so the same features give the same file, and a rerun sees no change."""
        path = stem.with_suffix(".gpkg")
        kept = [
            at for at, one in enumerate(self.fields) if not (self.has_places and one.name().lower() in _COORDINATES)
        ]
        fields = QgsFields()
        for at in kept:
            fields.append(self.fields[at])
        for name in ("x", "y") if self.has_places else ():
            fields.append(QgsField(name, QVariant.Double))
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName, options.layerName, options.fileEncoding = "GPKG", "features", "UTF-8"
        options.layerOptions = ["FID=qgis_row", "SPATIAL_INDEX=NO"]  # a field named fid may repeat its values
        kind = QgsWkbTypes.NoGeometry if self.wkb_type == QgsWkbTypes.NoGeometry else QgsWkbTypes.Unknown
        gdal.SetThreadLocalConfigOption("OGR_CURRENT_DATE", "2000-01-01T00:00:00.000Z")
        writer = QgsVectorFileWriter.create(str(path), fields, kind, self.crs, QgsCoordinateTransformContext(), options)
        try:
            for feature in self.features.getFeatures():
                if writer.hasError() or not writer.addFeature(self._row(feature, kept, fields)):
                    break
            if writer.hasError():
                raise self.refuse(writer.errorMessage())
        finally:
            del writer  # which closes the file
            gdal.SetThreadLocalConfigOption("OGR_CURRENT_DATE", None)
        return path

    def _row(self, feature: QgsFeature, kept: list[int], fields: QgsFields) -> QgsFeature:
        row, shape = QgsFeature(fields), feature.geometry()
        values = [feature[at] for at in kept]
        if self.has_places:
            values += [None, None] if shape.isEmpty() else [shape.vertexAt(0).x(), shape.vertexAt(0).y()]
        row.setAttributes(values)
        if self.wkb_type != QgsWkbTypes.NoGeometry and not shape.isNull():
            shape.convertToStraightSegment()
            row.setGeometry(shape)
        return row
