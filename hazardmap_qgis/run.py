"""The algorithms that make the maps: from layers, or from a project file."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsProcessing,
    QgsProcessingContext,
    QgsProcessingException,
    QgsProcessingFeedback,
    QgsProcessingOutputFile,
    QgsProcessingOutputFolder,
    QgsProcessingOutputHtml,
    QgsProcessingParameterBand,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterEnum,
    QgsProcessingParameterField,
    QgsProcessingParameterFile,
    QgsProcessingParameterFolderDestination,
    QgsProcessingParameterMatrix,
    QgsProcessingParameterMultipleLayers,
    QgsProcessingParameterNumber,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameterString,
    QgsProcessingParameterVectorLayer,
)

from . import project_file
from .algorithm import LANGUAGES, Algorithm, Parameters, call, installed_command, language, say
from .results import PROJECT, load_results, unload_results
from .sources import RasterSource, Source, VectorSource

QUALITIES = ("draft", "standard", "thorough")
_LINES, _POLYGONS, _POINTS = (
    QgsProcessing.TypeVectorLine,
    QgsProcessing.TypeVectorPolygon,
    QgsProcessing.TypeVectorPoint,
)
_PLAIN = {"SECTIONS": [_LINES], "FAULTS": [_LINES], "AREA": [_POLYGONS], "LANDSLIDES": [_POINTS, _LINES, _POLYGONS]}


class _Run(Algorithm):
    """Runs ``config``, and loads its results."""

    config: Path

    def add_run_parameters(self) -> None:
        self.add(QgsProcessingParameterBoolean, "LOAD", defaultValue=True)
        self.add(QgsProcessingParameterNumber, "CORES", advanced=True, optional=True, minValue=1)
        self.addOutput(QgsProcessingOutputFolder("RESULTS", say("RESULTS")))
        self.addOutput(QgsProcessingOutputHtml("PAGE", say("PAGE")))

    def prepare_run(self, parameters: Parameters, context: QgsProcessingContext, results: Path) -> None:
        self.loads = self.parameterAsBoolean(parameters, "LOAD", context)
        self.cores = self.parameterAsInt(parameters, "CORES", context)
        self.results, self.is_done = results, False
        self.unloaded = context.project() is not None and unload_results(context.project(), results)

    def run_project(self, feedback: QgsProcessingFeedback) -> Parameters:
        arguments = ["run", self.config, *(["--cores", self.cores] if self.cores else [])]
        try:
            self.is_done = call(self.command, arguments, feedback) is not None
        finally:
            if self.unloaded and not self.is_done:
                feedback.pushWarning(say("unloaded", path=self.results / PROJECT))
        if not self.is_done:
            feedback.pushWarning(say("cancelled"))
            return {}
        feedback.setProgress(100)
        return {"RESULTS": str(self.results), "PAGE": str(self.results / "index.html")}

    def postProcessAlgorithm(self, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> Parameters:
        if self.is_done and self.loads and context.project() is not None:
            if not (self.results / PROJECT).is_file():
                raise QgsProcessingException(say("no_project", path=self.results / PROJECT))
            if error := load_results(context.project(), self.results):
                raise QgsProcessingException(error)
        return {}


class RunProject(_Run):
    key = "rerun"

    def initAlgorithm(self, _configuration: Any = None) -> None:
        self.add(QgsProcessingParameterFile, "CONFIG", fileFilter="YAML (*.yaml *.yml *.json)")
        self.add_run_parameters()

    def prepareAlgorithm(self, parameters: Parameters, context: QgsProcessingContext, _feedback: Any) -> bool:
        self.command = installed_command()
        self.config = Path(self.parameterAsFile(parameters, "CONFIG", context)).absolute()
        self.prepare_run(parameters, context, project_file.results_of(self.config))
        return True

    def processAlgorithm(self, _parameters: Parameters, _context: Any, feedback: QgsProcessingFeedback) -> Parameters:
        return self.run_project(feedback)


class MapHazard(_Run):
    key = "run"

    def initAlgorithm(self, _configuration: Any = None) -> None:
        layer, several, text = (
            QgsProcessingParameterVectorLayer,
            QgsProcessingParameterMultipleLayers,
            QgsProcessingParameterString,
        )
        self.add(QgsProcessingParameterRasterLayer, "DEM")
        self.add(QgsProcessingParameterBand, "BAND", advanced=True, defaultValue=1, parentLayerParameterName="DEM")
        self.add(layer, "GEOLOGY", types=[_POLYGONS], optional=True)
        self.add(QgsProcessingParameterField, "UNIT_FIELD", parentLayerParameterName="GEOLOGY", optional=True)
        self.add(layer, "MATERIALS", types=[QgsProcessing.TypeVector])
        self.add(several, "BOREHOLES", layerType=QgsProcessing.TypeVector, optional=True)
        self.add(several, "ASSETS", layerType=QgsProcessing.TypeVectorAnyGeometry, optional=True)
        for name, types in _PLAIN.items():
            self.add(layer, name, advanced=True, types=types, optional=True)
        dry, wet = [say("dry"), say("dry_words"), "", "", "", ""], [say("wet"), say("wet_words"), "", "", "0", ""]
        headers = [say(f"column_{column}") for column in project_file.COLUMNS]
        self.add(QgsProcessingParameterMatrix, "SCENARIOS", headers=headers, defaultValue=dry + wet)
        self.add(text, "NAME", optional=True)
        self.add(text, "NOTICE", optional=True)
        spoken = LANGUAGES.index(language())
        self.add(QgsProcessingParameterEnum, "LANGUAGE", options=["English", "Español"], defaultValue=spoken)
        self.add(QgsProcessingParameterEnum, "QUALITY", options=[say(one) for one in QUALITIES], defaultValue=1)
        decimal = QgsProcessingParameterNumber.Double
        for name in ("CELL_SIZE", "MAX_DEPTH", "MAX_LENGTH"):
            self.add(QgsProcessingParameterNumber, name, advanced=True, type=decimal, optional=True, minValue=0)
        self.add_run_parameters()
        self.add(QgsProcessingParameterFolderDestination, "FOLDER")
        self.addOutput(QgsProcessingOutputFile("CONFIG", say("CONFIG")))

    def prepareAlgorithm(self, parameters: Parameters, context: QgsProcessingContext, _feedback: Any) -> bool:
        self.command = installed_command()
        self.config = Path(self.parameterAsFileOutput(parameters, "FOLDER", context)).absolute() / project_file.NAME
        if not project_file.may_replace(self.config):
            raise QgsProcessingException(say("edited", path=self.config, rerun=say("rerun")))
        self.settings, self.sources = self._settings(parameters, context), self._sources(parameters, context)
        self.prepare_run(parameters, context, self.config.with_name("results"))
        return True

    def _settings(self, parameters: Parameters, context: QgsProcessingContext) -> dict[str, Any]:
        cells = self.parameterAsMatrix(parameters, "SCENARIOS", context)
        try:
            scenarios = project_file.scenarios_of(
                [str(one) if isinstance(one, (str, int, float)) else "" for one in cells]
            )
        except project_file.BadScenario as error:
            key, row, cell = error.args
            raise QgsProcessingException(say(key, row=row, cell=cell)) from error
        titles = {name.lower(): self.parameterAsString(parameters, name, context) for name in ("NAME", "NOTICE")}
        sizes = ("CELL_SIZE", "MAX_DEPTH", "MAX_LENGTH")
        analysis = {name.lower(): self.parameterAsDouble(parameters, name, context) for name in sizes}
        return {key: words for key, words in titles.items() if words} | {
            "language": LANGUAGES[self.parameterAsEnum(parameters, "LANGUAGE", context)],
            "inputs": {},
            "scenarios": scenarios,
            "analysis": {"quality": QUALITIES[self.parameterAsEnum(parameters, "QUALITY", context)]}
            | {key: size for key, size in analysis.items() if size},
        }

    def _sources(self, parameters: Parameters, context: QgsProcessingContext) -> dict[str, Source | list[Source]]:
        """A layer that was named and cannot be found is an error, and is never left out."""

        def found(name: str, layer: Any) -> Any:
            if layer is None and parameters.get(name):
                raise QgsProcessingException(say("invalid_layer", layer=parameters[name]))
            return layer

        def several(name: str) -> list[Any]:
            layers, given = self.parameterAsLayerList(parameters, name, context), parameters.get(name)
            if len(layers) < (len(given) if isinstance(given, list) else bool(given)):
                found(name, None)
            return list(layers)

        dem = found("DEM", self.parameterAsRasterLayer(parameters, "DEM", context))
        sources: dict[str, Source | list[Source]] = {
            "dem": RasterSource(dem, self.parameterAsInt(parameters, "BAND", context))
        }
        options: dict[str, dict[str, Any]] = {
            "GEOLOGY": {"unit_field": self.parameterAsString(parameters, "UNIT_FIELD", context)},
            "MATERIALS": {"is_table": True},
        }
        for name in (*options, *_PLAIN):
            if (layer := found(name, self.parameterAsVectorLayer(parameters, name, context))) is not None:
                sources[name.lower()] = VectorSource(layer, **options.get(name, {}))
        sources["boreholes"] = [VectorSource(one, is_table=True, has_places=True) for one in several("BOREHOLES")]
        sources["assets"] = [VectorSource(one) for one in several("ASSETS")]
        return {key: source for key, source in sources.items() if source}

    def processAlgorithm(self, _parameters: Parameters, _context: Any, feedback: QgsProcessingFeedback) -> Parameters:
        folder, inputs = self.config.parent, self.settings["inputs"]
        try:
            folder.mkdir(parents=True, exist_ok=True)
            for key, source in self.sources.items():
                if isinstance(source, list):  # an asset with no kind takes the name of its file
                    names = (re.sub(r"\W+", "_", one.name)[:40] for one in source)
                    inputs[key] = [one.saved(folder, f"{key}-{n}/{next(names)}") for n, one in enumerate(source, 1)]
                else:
                    inputs[key] = source.saved(folder, key)
            project_file.write_project(self.config, self.settings)
        except OSError as error:
            raise QgsProcessingException(say("not_written", path=folder, error=error)) from error
        finally:
            self.sources = {}
        return {"FOLDER": str(folder), "CONFIG": str(self.config)} | self.run_project(feedback)
