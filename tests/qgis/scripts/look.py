"""What QGIS makes of a result folder's project, and of its files when each is opened alone."""

import sys
from pathlib import Path

import session
from qgis.core import (
    QgsExpression,
    QgsLayerTree,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsProject,
    QgsRasterLayer,
    QgsRenderContext,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.PyQt.QtCore import QSize


def picture(layers, extent, size):
    """Rows of colours. What no layer covers is white."""
    settings = QgsMapSettings()
    settings.setLayers(layers)
    settings.setDestinationCrs(layers[0].crs())
    settings.setOutputSize(size)
    settings.setExtent(extent)
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = job.renderedImage()
    return [[image.pixelColor(x, y).name() for x in range(size.width())] for y in range(size.height())]


def drawn(layer):
    """How many features get a symbol that suits their shape."""
    renderer, context = layer.renderer().clone(), QgsRenderContext()
    renderer.startRender(context, layer.fields())
    symbols = ((one.geometry().type(), renderer.symbolForFeature(one, context)) for one in layer.getFeatures())
    count = sum(symbol is not None and int(symbol.type()) == int(shape) for shape, symbol in symbols)
    renderer.stopRender(context)
    return count


def pattern(symbol):
    """Rows of opacities, inside its outline."""
    image = symbol.asImage(QSize(60, 60))
    return [[image.pixelColor(x, y).alpha() for x in range(10, 50)] for y in range(10, 50)]


def described(layer):
    if not layer.isValid():
        return {"valid": False}
    about = {"valid": True, "source": layer.source(), "crs": layer.crs().authid(), "name": layer.name()}
    about["renderer"] = layer.renderer().type()
    if isinstance(layer, QgsVectorLayer):
        about["legend"] = [item.label() for item in layer.renderer().legendSymbolItems()]
        if "hatches.gpkg" in layer.source():
            about["patterns"] = [pattern(item.symbol()) for item in layer.renderer().legendSymbolItems()]
        about["shapes"] = QgsWkbTypes.geometryDisplayString(layer.geometryType())
        return about | {"features": layer.featureCount(), "drawn": drawn(layer), "labelled": layer.labelsEnabled()}
    about["legend"] = [label for label, _ in layer.renderer().legendSymbologyItems()]
    return about | {"top_row": picture([layer], layer.extent(), QSize(layer.width(), layer.height()))[0]}


def layers_in(group, within=()):
    for node in group.children():
        if QgsLayerTree.isGroup(node):
            yield from layers_in(node, (*within, node.name()))
        else:
            yield described(node.layer()) | {"groups": within, "visible": node.isVisible()}


def views_in(group):
    """The top row of each choice in the groups that show one view at a time."""
    for node in group.findGroups():
        if node.isMutuallyExclusive() and group.parent() is not None:
            for view in node.children():
                layers = [one.layer() for one in (view.findLayers() if QgsLayerTree.isGroup(view) else [view])]
                if isinstance(last := layers[-1], QgsRasterLayer):
                    size = QSize(last.width(), last.height())
                    yield {"source": last.source(), "top_row": picture(layers, last.extent(), size)[0]}
        else:
            yield from views_in(node)


def look(folder):
    project = QgsProject()
    assert project.read(str(folder / "project.qgz")), project.error()
    context = project.createExpressionContext()
    view = project.viewSettings().defaultViewExtent()
    alone = {path.relative_to(folder).as_posix(): QgsRasterLayer(str(path)) for path in folder.rglob("*.tif")}
    for layer in project.mapLayers().values():
        if "layers.gpkg" in layer.source():
            alone[layer.source().rpartition("=")[2]] = QgsVectorLayer(layer.source())
    return {
        "title": project.title(),
        "crs": project.crs().authid(),
        "view": [view.xMinimum(), view.yMinimum(), view.xMaximum(), view.yMaximum()],
        "canvas": project.backgroundColor().name(),
        "shows_notice": project.readBoolEntry("TitleLabel", "/Enabled")[0],
        "notice": QgsExpression.replaceExpressionText(project.readEntry("TitleLabel", "/Label")[0], context),
        "layers": list(layers_in(project.layerTreeRoot())),
        "views": list(views_in(project.layerTreeRoot())),
        "alone": {name: described(layer) for name, layer in alone.items()},
    }


if __name__ == "__main__":
    session.answer(look(Path(sys.argv[1])))
