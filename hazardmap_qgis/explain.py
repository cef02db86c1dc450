"""The algorithm that explains a point."""

from __future__ import annotations

import json
from base64 import b64encode
from html import escape
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsPointXY,
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingParameterFeatureSink,
    QgsProcessingParameterFile,
    QgsProcessingParameterFileDestination,
    QgsProcessingParameterPoint,
    QgsProcessingParameterString,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QVariant

from .algorithm import Algorithm, Parameters, call, installed_command, say
from .project_file import results_of

_TEXTS, _NUMBERS = ("scenario", "class", "mechanism", "doubt"), ("fs", "depth", "length")
_MAPPED_LANDSLIDE = 128  # added to the codes of zoning_reason.tif


class ExplainPoint(Algorithm):
    key = "explain"

    def initAlgorithm(self, _configuration: Any = None) -> None:
        self.add(QgsProcessingParameterFile, "CONFIG", fileFilter="YAML (*.yaml *.yml *.json)")
        self.add(QgsProcessingParameterPoint, "POINT")
        self.add(QgsProcessingParameterString, "SCENARIO", optional=True)
        self.add(QgsProcessingParameterFileDestination, "HTML", fileFilter="HTML (*.html)")
        self.add(QgsProcessingParameterFeatureSink, "SLIDES", type=QgsProcessing.TypeVectorLine, optional=True)

    def prepareAlgorithm(self, _parameters: Parameters, _context: Any, _feedback: Any) -> bool:
        self.command = installed_command()
        return True

    def processAlgorithm(
        self, parameters: Parameters, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> Parameters:
        config = Path(self.parameterAsFile(parameters, "CONFIG", context)).absolute()
        if (checked := call(self.command, ["check", config, "--json"], feedback, quiet=True)) is None:
            return {}
        # QGIS moves the point to the map's CRS, so that it is the place that was clicked whatever the datums.
        crs = QgsCoordinateReferenceSystem(json.loads(checked)["grid"]["crs"])
        point = self.parameterAsPoint(parameters, "POINT", context, crs)
        question = ["explain", config, repr(point.x()), repr(point.y())]
        scenario = self.parameterAsString(parameters, "SCENARIO", context)
        feedback.setProgress(20)

        with TemporaryDirectory() as folder:
            drawing = [f"--plot={Path(folder, 'slide.png')}", *([f"--scenario={scenario}"] if scenario else [])]
            warnings: list[str] = []
            if (words := call(self.command, question + drawing, feedback, warnings=warnings)) is None:
                return {}
            figures = [path.read_bytes() for path in sorted(Path(folder).glob("*.png"))]
        if _has_slid(results_of(config), point):
            warnings.insert(0, say("has_slid"))
            feedback.pushWarning(warnings[0])
        feedback.pushInfo(words)
        page = Path(self.parameterAsFileOutput(parameters, "HTML", context))
        page.write_text(_page("\n\n".join([*warnings, words]), figures), encoding="utf-8")
        feedback.setProgress(60)

        fields = QgsFields()
        for name in (*_TEXTS, *_NUMBERS):
            fields.append(QgsField(name, QVariant.String if name in _TEXTS else QVariant.Double))
        sink, slides = self.parameterAsSink(parameters, "SLIDES", context, fields, QgsWkbTypes.LineString, crs)
        if sink is not None and (answer := call(self.command, [*question, "--json"], feedback, quiet=True)):
            sink.addFeatures([_slide(name, one, fields) for name, one in json.loads(answer)["scenarios"].items()])
        return {"HTML": str(page), "SLIDES": slides}


def _has_slid(results: Path, point: QgsPointXY) -> bool:
    """Whether the zoning map has a landslide there, of which no scenario's class tells."""
    path = results / "maps" / "zoning_reason.tif"
    if not path.is_file() or (raster := gdal.Open(str(path))) is None:
        return False
    col, row = gdal.ApplyGeoTransform(gdal.InvGeoTransform(raster.GetGeoTransform()), point.x(), point.y())
    is_inside = 0 <= col < raster.RasterXSize and 0 <= row < raster.RasterYSize
    return bool(is_inside and raster.ReadRaster(int(col), int(row), 1, 1)[0] >= _MAPPED_LANDSLIDE)


def _slide(scenario: str, found: dict[str, Any], fields: QgsFields) -> QgsFeature:
    """A scenario's values, on the line between the ends of its governing slide if it has one."""
    values = found | {"scenario": scenario, "doubt": " ".join(found.get("doubt") or [])}
    feature = QgsFeature(fields)
    feature.setAttributes([values.get(name) for name in fields.names()])
    if ends := found.get("ends"):
        feature.setGeometry(QgsGeometry.fromPolylineXY([QgsPointXY(*end[:2]) for end in ends]))
    return feature


def _page(words: str, figures: list[bytes]) -> str:
    pictures = (
        f'<img style="max-width: 100%" alt="{say("figure")}" src="data:image/png;base64,{b64encode(one).decode()}">'
        for one in figures
    )
    return (
        f'<!doctype html>\n<meta charset="utf-8">\n<title>{say("explain")}</title>\n'
        '<body style="max-width: 60em; margin: 1em auto; padding: 0 1em">\n'
        f'<pre style="white-space: pre-wrap">{escape(words)}</pre>\n{"".join(pictures)}\n'
    )
