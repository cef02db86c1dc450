"""Follow ``tutorial.md`` in a temporary folder, and draw its pictures again. It needs sh and Chromium.

python docs/make_tutorial.py
"""

import re
import shutil
import subprocess
import tempfile
from pathlib import Path

import geopandas as gpd
import rasterio
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from PIL import Image

import hazardmap

DOCS = Path(__file__).parent
PICTURES, WIDTH = DOCS / "tutorial", 800
APPENDED_TO = {"yaml": "config.yaml", "csv": "boreholes.csv"}
BOREHOLE, AROUND = (842_133, 1_645_003), 110


def follow(folder):
    """Run each command, and add each other block to its file. The first results are kept in ``before``."""
    site, text = folder / "my-site", (DOCS / "tutorial.md").read_text(encoding="utf-8")
    for kind, block in re.findall(r"```(\w+)\n(.*?)```", text, re.S):
        if kind == "csv":
            shutil.copytree(site / "results", folder / "before")
        if kind == "sh":
            subprocess.run(["sh", "-exc", block], cwd=folder, check=True)
        else:
            with (site / APPENDED_TO[kind]).open("a", encoding="utf-8") as file:
                file.write(block)


def save_small(source, name):
    picture = Image.open(source).convert("RGB")
    picture.thumbnail((WIDTH, WIDTH), Image.Resampling.LANCZOS)
    (picture.quantize(128) if name.endswith(".png") else picture).save(PICTURES / name, optimize=True, quality=85)


def photograph(page, out):
    options = "--headless", "--no-sandbox", "--hide-scrollbars", "--window-size=1000,760", "--virtual-time-budget=5000"
    subprocess.run(["chromium", *options, f"--screenshot={out}", page.as_uri()], check=True, capture_output=True)


def compare(folder, out):
    figure, (x, y) = Figure((8, 4.5), layout="constrained"), BOREHOLE
    assets = gpd.read_file(folder / "my-site/assets.geojson").query("kind == 'building'")
    runs = {"Before": "before", "After": "my-site/results"}
    for axes, (title, results) in zip(figure.subplots(1, 2), runs.items(), strict=True):
        classes = hazardmap.open_results(folder / results).record.scenarios["saturated"].classes
        with rasterio.open(folder / results / "maps/saturated/hazard.tif") as file:
            (west, south, east, north), ranks, palette = file.bounds, file.read(1), file.colormap(1)
        axes.imshow([[palette[rank][:3] for rank in row] for row in ranks.tolist()], extent=(west, east, south, north))
        assets.boundary.plot(ax=axes, color="black", linewidth=0.6)
        axes.set(title=title, xlim=(x - AROUND, x + AROUND), ylim=(y - AROUND, y + AROUND))
        axes.set_axis_off()
    hole = axes.plot(x, y, "o", color="white", markeredgecolor="black", label="New borehole")
    keys = [*(Patch(color=one.color, label=one.name) for one in classes), *hole]
    figure.legend(handles=keys, loc="outside lower center", ncols=len(keys), frameon=False)
    figure.suptitle(f"Saturated ground, {2 * AROUND} m across (invented hill)")
    figure.savefig(out, dpi=WIDTH / 8)


def main():
    PICTURES.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as name:
        follow(folder := Path(name))
        photograph(folder / "public/index.html", folder / "page.png")
        compare(folder, folder / "borehole.png")
        for source, picture in (("page.png", "page.jpg"), ("slide.png", "slide.png"), ("borehole.png", "borehole.png")):
            save_small(folder / source, picture)


if __name__ == "__main__":
    main()
