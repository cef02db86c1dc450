"""Putting a result folder's layers into the open QGIS project, and taking them out."""

from __future__ import annotations

import json
from pathlib import Path
from xml.etree import ElementTree
from zipfile import ZipFile

from qgis.core import QgsLayerDefinition, QgsLayerTreeGroup, QgsPathResolver, QgsProject, QgsReadWriteContext
from qgis.PyQt.QtXml import QDomDocument

PROJECT = "project.qgz"
_FILE = "hazardmap/file"  # a property of each layer of the results: its file within their folder


def unload_results(project: QgsProject, folder: Path) -> bool:
    """Remove the layers that came from results in ``folder``, and the groups that this leaves empty.

    They would go on showing the old maps, and Windows cannot replace a folder while they are open.
    """
    root, removed = project.layerTreeRoot(), False
    for key, layer in project.mapLayers().items():
        if layer.customProperty(_FILE) and folder.resolve() in Path(layer.source().partition("|")[0]).resolve().parents:
            node, removed = root.findLayer(key), True
            group = node.parent() if node is not None else None
            project.removeMapLayer(key)
            while group is not None and group.parent() is not None and not group.children():
                empty, group = group, group.parent()
                group.removeChildNode(empty)
    return removed


def load_results(project: QgsProject, results: Path) -> str:
    """Add the layers of the folder's own project, in a group at the top. Returns QGIS's error, if there is one."""
    run = json.loads((results / "run.json").read_bytes())
    with ZipFile(results / PROJECT) as archive:
        saved = ElementTree.fromstring(archive.read(next(name for name in archive.namelist() if name.endswith(".qgs"))))
    definition = ElementTree.Element("qlr")
    definition.extend(saved.findall("layer-tree-group"))
    ElementTree.SubElement(definition, "maplayers").extend(saved.findall("projectlayers/maplayer"))
    document, context = QDomDocument(), QgsReadWriteContext()
    document.setContent(ElementTree.tostring(definition, encoding="unicode"))
    context.setPathResolver(QgsPathResolver(str(results / PROJECT)))
    context.setProjectTranslator(project)

    title = " · ".join(filter(None, (run["name"], run["notice"])))
    group: QgsLayerTreeGroup = project.layerTreeRoot().insertGroup(0, title.replace("[%", "[\N{WORD JOINER}%"))
    is_loaded, error = QgsLayerDefinition.loadLayerDefinition(document, project, group, context)
    return "" if is_loaded else str(error)
