"""A user's sitting with the plugin: ``use_plugin.py PLUGINS SITE COMMAND WORDS``."""

import os
import shutil
import sys
from pathlib import Path

import session
from look import layers_in, look
from qgis import utils
from qgis.core import (
    QgsApplication,
    QgsFeature,
    QgsGeometry,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProject,
    QgsRasterLayer,
    QgsRasterRange,
    QgsSettings,
    QgsVectorLayer,
)

plugins, site, command, words = Path(sys.argv[1]), Path(sys.argv[2]), sys.argv[3], sys.argv[4]
sys.path += [str(plugins), f"{QgsApplication.pkgDataPath()}/python/plugins"]
utils.plugin_paths = [str(plugins)]
utils.updateAvailablePlugins()
assert utils.loadPlugin("hazardmap_qgis") and utils.startProcessingPlugin("hazardmap_qgis")
project, folder = QgsProject.instance(), site / "estudio ñ & co"


class Log(QgsProcessingFeedback):
    def __init__(self, cancels=False):
        super().__init__()
        self.errors, self.lines, self.shares, self.cancels = [], [], [], cancels
        self.progressChanged.connect(self.shares.append)

    def reportError(self, error, _fatal=False):
        self.errors.append(error)

    def pushInfo(self, line):
        self.lines.append(line)
        if self.cancels:
            self.cancel()

    pushWarning = pushInfo


def run(name, parameters, cancels=False):
    context, log = QgsProcessingContext(), Log(cancels)
    context.setProject(project)
    algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"hazardmap:{name}")
    outputs, is_ok = algorithm.run(parameters, context, log)
    return {"ok": is_ok, "outputs": outputs, "errors": "\n".join(log.errors), "log": log.lines, "progress": log.shares}


def choose(program):
    from processing.core.ProcessingConfig import ProcessingConfig

    ProcessingConfig.setSettingValue("HAZARDMAP_COMMAND", str(program))


def in_memory(address, name, *rows):
    layer = QgsVectorLayer(address, name, "memory")
    for shape, *values in rows:
        feature = QgsFeature(layer.fields())
        feature.setGeometry(QgsGeometry.fromWkt(shape))
        feature.setAttributes(values)
        layer.dataProvider().addFeature(feature)
    return layer


def opened(source):
    return QgsVectorLayer(f"{site}/{source}", source.rpartition("=")[2])


dem = QgsRasterLayer(str(site / "dem.tif"), "dem")
dem.dataProvider().setUserNoDataValue(1, [QgsRasterRange(-5, -5)])
geology, roads = opened("site.gpkg|layername=geology"), opened("site.gpkg|layername=roads")
geology.setSubsetString("\"state\" = 'current'")
collars = in_memory(
    "Point?crs=EPSG:32618&field=id:string&field=x:double", "collars", ("POINT (500058 3999986)", "01", 7)
)
houses = in_memory("Polygon?crs=EPSG:32618&field=name:string", "casas/viejas")
houses.startEditing()
house = QgsFeature(houses.fields())
house.setGeometry(QgsGeometry.fromWkt("POLYGON ((500040 3999980, 500048 3999980, 500048 3999988, 500040 3999980))"))
house.setAttributes([words])
houses.addFeature(house)
materials, logs = opened("tables.xlsx|layername=Materiales"), opened("logs.csv")
slid = in_memory("Point?crs=EPSG:32618", "slid", ("POINT (500062 3999986)",))
project.addMapLayers([dem, geology, roads, collars, houses, materials, logs, slid])
asked = {
    **{"DEM": dem.id(), "GEOLOGY": geology.id(), "UNIT_FIELD": "unit", "MATERIALS": materials.id()},
    **{"BOREHOLES": [collars.id(), logs.id()], "ASSETS": [houses.id(), roads.id()], "LANDSLIDES": slid.id()},
    "SCENARIOS": ["no", words, "0,1", None, 1, ""],
    **{"NAME": words, "NOTICE": words, "LANGUAGE": 1, "QUALITY": 0, "MAX_LENGTH": 60, "MAX_DEPTH": 15},
    **{"CORES": 1, "FOLDER": str(folder)},
}

found = {}
choose(site / "logs.csv")
found["missing"] = run("run", asked)
choose(command)
found["lost_layer"] = run("run", asked | {"ASSETS": [roads.id(), "no such layer"]})
found["cancelled"] = run("run", asked, cancels=True) | {"has_results": (folder / "results").exists()}
copies = {path: path.read_bytes() for path in (folder / "qgis-inputs").rglob("*.*")}

os.environ |= {"PYTHONHOME": str(site), "PROJ_LIB": str(site), "PROJ_DATA": str(site)}  # as QGIS's launchers do
found["run"] = run("run", asked)
for name in ("PYTHONHOME", "PROJ_LIB", "PROJ_DATA"):
    del os.environ[name]
assert found["run"]["ok"], found["run"]
found["changed_copies"] = [path.name for path, content in copies.items() if path.read_bytes() != content]
config = found["run"]["outputs"]["CONFIG"]
found["rerun"] = run("rerun", {"CONFIG": config})
found["groups"] = [group.name() for group in project.layerTreeRoot().findGroups()]
found["loaded"] = list(layers_in(project.layerTreeRoot().children()[0]))
found["own_layers"] = len(project.mapLayers()) - len(found["loaded"])

outputs = {"HTML": str(site / "point.html"), "SLIDES": str(site / "slides.geojson")}
found["explain"] = run("explain", {"CONFIG": config, "POINT": sys.argv[5], **outputs})

with Path(config).open("a", encoding="utf-8") as file:
    file.write("min_zone_area: many\n")
QgsSettings().setValue("locale/overrideFlag", True)
QgsSettings().setValue("locale/userLocale", "es_CO")
found["edited"] = run("run", asked)
found["faulty"] = run("rerun", {"CONFIG": config})

found["moved"] = look(Path(shutil.move(folder / "results", site / "moved (año 2)")))
session.answer(found)
