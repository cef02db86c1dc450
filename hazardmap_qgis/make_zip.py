"""Pack the plugin for QGIS's "Install from ZIP": ``python make_zip.py FOLDER``."""

import sys
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

PLUGIN = Path(__file__).resolve().parent


def make_zip(folder: Path) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    files = [path for path in sorted(PLUGIN.glob("*.py")) if path.name != Path(__file__).name]
    with ZipFile(target := folder / f"{PLUGIN.name}.zip", "w", ZIP_DEFLATED, strict_timestamps=False) as archive:
        for path in (*files, PLUGIN / "metadata.txt", PLUGIN.parent / "LICENSE"):
            archive.write(path, f"{PLUGIN.name}/{path.name}")
    return target


if __name__ == "__main__":
    print(make_zip(Path(sys.argv[1])))
