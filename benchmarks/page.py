"""Measure a result folder's web map: its size, the bytes read on opening, and the time until it shows.

python benchmarks/page.py FOLDER [--write] [--screenshot FILE] [--size 1280x800] [--link HASH] [--slides N]

With --slides, it clicks N cells of each scenario, saves their section files, and solves those beside the map's FS.
"""

import argparse
import json
import shutil
import statistics
import time
from pathlib import Path
from urllib.parse import urlencode, urlsplit
from urllib.request import url2pathname

import numpy as np
from playwright.sync_api import Browser, sync_playwright
from pyproj import Transformer

from hazardmap import Section, factor_of_safety, open_results, surface_from_dict
from hazardmap.publish.web import write_page
from hazardmap.results import FS_CAP

FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]
OPENINGS = 3
SHOWN = """() => new Promise((shown) => {
    const check = () => document.body.ariaBusy === "false"
        ? requestAnimationFrame(() => shown(performance.now()))
        : requestAnimationFrame(check);
    check();
})"""
GO = """(link) => {
    const started = performance.now();
    history.replaceState(null, "", "#" + link);
    dispatchEvent(new Event("hashchange"));
    return started;
}"""
SAVED = """() => new Promise((saved) => {
    URL.createObjectURL = (file) => (saved(file.text()), "javascript:");
    HTMLAnchorElement.prototype.click = () => {};
    document.querySelector("#slide .buttons button:last-child").click();
})"""


def open_page(browser: Browser, options: argparse.Namespace) -> tuple[float, int]:
    """Seconds until every tile is drawn, and the bytes of the files read until then."""
    width, height = map(int, options.size.split("x"))
    with browser.new_page(viewport={"width": width, "height": height}, offline=True) as page:
        urls: set[str] = set()
        page.on("request", lambda request: urls.add(request.url))
        page.goto((options.folder / "index.html").resolve().as_uri() + options.link)
        seconds = page.evaluate(SHOWN) / 1000
        if options.screenshot:
            page.screenshot(path=options.screenshot)
    files = [Path(url2pathname(urlsplit(url).path)) for url in urls if url.startswith("file:")]
    return seconds, sum(file.stat().st_size for file in files)


def compare_slides(browser: Browser, folder: Path, count: int) -> None:
    """Half of the cells are chosen by the kind of their slide, so that rare kinds are met too."""
    results, random = open_results(folder), np.random.default_rng(0)
    grid, differences, seconds, undrawn = results.record.grid, [], [], 0
    to_lonlat = Transformer.from_crs(grid.crs, 4326, always_xy=True)
    with browser.new_page(offline=True) as page:
        page.goto((folder / "index.html").resolve().as_uri())
        for name in results.scenarios:
            fs, (*_, mechanism, flags) = results.raster("fs", name).values, results.raster("slide", name).values
            cells = np.flatnonzero(fs < FS_CAP)
            _, kind, counts = np.unique((4 * flags + mechanism).flat[cells], return_inverse=True, return_counts=True)
            chances = 0.5 / len(cells) + 0.5 / len(counts) / counts[kind]
            for row, col in zip(*np.unravel_index(random.choice(cells, count, p=chances), fs.shape), strict=True):
                lon, lat = to_lonlat.transform(*(grid.transform() * (col + 0.5, row + 0.5)))
                started = page.evaluate(GO, urlencode({"scenario": name, "at": f"{lat},{lon}"}))
                seconds.append((page.evaluate(SHOWN) - started) / 1000)
                if not page.locator("svg.slide").count():
                    undrawn += 1
                    continue
                saved = json.loads(page.evaluate(SAVED))
                section, surface = Section.from_dict(saved), surface_from_dict(saved["surface"])
                differences.append(100 * (factor_of_safety(section, surface, saved["method"]).fs / fs[row, col] - 1))
    print(f"clicks        {len(seconds)}, answered in {np.median(seconds):.2f} s (slowest {max(seconds):.2f} s)")
    print(f"not drawn     {undrawn}; drawn but not solved {np.isnan(differences).sum()}")
    if differences:
        least, most, typical = np.nanmin(differences), np.nanmax(differences), np.nanmedian(np.abs(differences))
        print(f"FS of files   {least:+.3f}% to {most:+.3f}% from the map's (median size {typical:.3f}%)")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--write", action="store_true", help="write the page again first, and time that")
    parser.add_argument("--screenshot", type=Path)
    parser.add_argument("--size", default="1280x800", help="of the window")
    parser.add_argument("--link", default="", help="the part of a link from its #")
    parser.add_argument("--slides", type=int, default=0, help="cells of each scenario whose slides are solved again")
    options = parser.parse_args()
    chromium = shutil.which("chromium") or parser.error("chromium is not on PATH")
    if options.write:
        wall, cpu = time.perf_counter(), time.process_time()
        write_page(options.folder)
        print(f"written in    {time.perf_counter() - wall:.1f} s, {time.process_time() - cpu:.1f} CPU s")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=FLAGS)
        seconds, opening = zip(*(open_page(browser, options) for _ in range(OPENINGS)), strict=True)
        if options.slides:
            compare_slides(browser, options.folder, options.slides)
    chunks = [file.stat().st_size for file in options.folder.glob("web/*")]
    print(f"index.html    {(options.folder / 'index.html').stat().st_size / 1e6:.2f} MB")
    print(f"web/          {sum(chunks) / 1e6:.2f} MB in {len(chunks)} files")
    print(f"on opening    {max(opening) / 1e6:.2f} MB")
    print(f"shows in      {statistics.median(seconds):.2f} s (median of {OPENINGS})")


if __name__ == "__main__":
    main()
