"""The files of a result folder that the page links to, if it finds them published beside it."""

from collections.abc import Mapping
from urllib.parse import quote

from hazardmap.results import Run, rasters
from hazardmap.strings import text

Links = list[tuple[str, str]]  # words and address


def linked_files(run: Run, labels: Mapping[str, str]) -> list[tuple[str, Links]]:
    """Under headings. Some are written after the page or copied without it, so it looks for each when asked."""

    def links(**paths: str) -> Links:
        return [(text(f"page.file_{key}", run.language), quote(path)) for key, path in paths.items()]

    def title(key: str) -> str:
        return text(key, run.language)

    found = [(title("page.report"), links(html="report.html", docx="report.docx"))]
    if run.zoning:
        paths = {"pdf": "maps/zoning.pdf", "kmz": "maps/zoning.kmz", "classes": f"maps/{rasters.ZONING.file}"}
        found.append((title("zoning.zoning_map"), links(**paths, zones="zoning.gpkg")))
    for name, scenario in run.scenarios.items():
        files = {"pdf": "map.pdf", "kmz": "zones.kmz", "classes": rasters.HAZARD.file, "fs": rasters.FS.file}
        found.append((labels[name], links(**{key: f"maps/{scenario.folder}/{file}" for key, file in files.items()})))
    return [*found, (title("page.all_results"), links(qgis="project.qgz", zones="zones.gpkg", layers="layers.gpkg"))]
