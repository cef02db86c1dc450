"""How far the map lies from a dense search, and from xslope.

    python benchmarks/map_accuracy.py [PROJECT] [--scenario NAME]... [--quality Q]... [--sections 100] [--xslope 30]

Each section runs down the fall line through a random cell, for max_length each way. Its critical circle is
set against the map's value at that slide's middle. The ground of ACADS 1(a) is also mapped at seven bearings.
"""

import argparse
import tempfile
import time
from pathlib import Path

import numpy as np
from common import ROOT, copy_project, embankment, whole_map, write_site

from hazardmap import Section
from hazardmap.config import load_project
from hazardmap.grid import Window
from hazardmap.mapping.drawn import Trace, cut_sections, searcher
from hazardmap.mapping.governing import governing


def dense_searches(study, scenario, analysed, count):
    """The critical FS of each random fall-line section, and the cell at its slide's middle."""
    random, grid, analysis, found = np.random.default_rng(1), study.grid, study.project.analysis, []
    cells = np.argwhere(analysed)
    while len(found) < count:
        cell = Window(*cells[random.integers(len(cells))].tolist(), 1, 1)
        z = study.layers.read("elevation", cell.grown(1))
        uphill = np.array([z[1, 2] - z[1, 0], z[0, 1] - z[2, 1]])
        if not np.hypot(*uphill) > 0.1 * grid.cell_size:
            continue
        centre, reach = np.ravel(grid.centres(cell)), uphill / np.hypot(*uphill) * analysis.max_length
        trace, results = Trace.along([centre - reach, centre + reach], study), []
        for data in cut_sections(study, trace, scenario)[0]:
            search = searcher(study, Section.from_dict(data), max_length=analysis.max_length)
            results += [r for r in search.circles([analysis.method], True, places=200, starts=25) if r.converged]
        if results:
            best = min(results, key=lambda result: result.fs)
            found.append((best.fs, grid.cell(*trace.at(best.points[[0, -1], 0].mean(keepdims=True))[0])))
    return found


def summary(values, dense):
    """By how much a map exceeds the results of `dense_searches`."""
    excess = np.array([values[cell] / max(fs, 0.05) - 1 for fs, cell in dense if fs < 10])
    return (
        f"median {np.nanmedian(excess):+.1%}, worst {np.nanmax(excess):+.1%}, "
        f"over 3% on {(excess > 0.03).sum()} of {len(excess)}"
    )


def against_xslope(study, scenario, solved, count):
    import xslope_peer

    cells = np.argwhere((solved.slide >= 0) & (solved.slides["mechanism"][solved.slide] == 1))
    errors, refused = [], 0
    for row, col in np.random.default_rng(2).permutation(cells)[:count].tolist():
        slide = governing(study, row, col, scenario)
        assert slide.value == solved.value[row, col]
        try:
            errors.append(abs(xslope_peer.solve(slide.section, slide.surface, slide.method) / slide.value - 1))
        except xslope_peer.Refused:
            refused += 1
    print(
        f"{scenario}: xslope on {len(errors)} explained slides: at most {max(errors):.2%} apart; it refused {refused}"
    )


def embankments(folder, quality):
    errors = []
    for cell in (1, 2):
        for bearing in (0, 5, 11, 23, 45, 128, 253):
            elevation, inward = embankment(bearing, cell)
            table = "unit,cohesion,friction_angle,unit_weight\nsoil,3,19.6,20\n"
            project = write_site(folder, elevation, cell, table, analysis={"quality": quality})
            middle = np.zeros(elevation.shape, bool)
            middle[len(middle) // 4 : -len(middle) // 4, len(middle) // 4 : -len(middle) // 4] = True
            face = whole_map(project, "dry")[1].value[middle & (abs(inward - 10) < 7)]
            errors += [face.min() / 0.987 - 1, face.max() / 0.987 - 1]
    print(f"{quality}: every cell on the face of ACADS 1(a) lies {min(errors):+.1%} to {max(errors):+.1%} from 0.987")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("project", nargs="?", type=Path, default=ROOT / "benchmarks/altavista-uniform.yaml")
    parser.add_argument("--scenario", action="append")
    parser.add_argument("--quality", action="append")
    parser.add_argument("--sections", type=int, default=100)
    parser.add_argument("--xslope", type=int, default=0)
    parser.add_argument("--embankments", action="store_true")
    options = parser.parse_args()
    qualities, loaded = options.quality or ["standard"], load_project(options.project)
    with tempfile.TemporaryDirectory() as scratch:
        for quality in qualities * options.embankments:
            embankments(Path(scratch), quality)
        for scenario in (options.scenario or loaded.scenarios) if options.sections else ():
            dense = None
            for quality in qualities:
                analysis = loaded.analysis.model_dump(exclude_defaults=True) | {"quality": quality}
                project, started = (
                    copy_project(options.project, Path(scratch), analysis=analysis),
                    time.process_time(),
                )
                study, solved = whole_map(project, scenario)
                seconds = time.process_time() - started
                dense = dense or dense_searches(study, scenario, ~np.isnan(solved.value), options.sections)
                print(
                    f"{scenario}, {quality}: {seconds:.1f} s, {solved.trials / 1e6:.0f} million trials; "
                    f"map over dense search: {summary(solved.value, dense)}",
                    flush=True,
                )
                if options.xslope and quality == "standard":
                    against_xslope(study, scenario, solved, options.xslope)


if __name__ == "__main__":
    main()
