"""The tables, figures and files of sections."""

import json
from collections.abc import Iterable
from dataclasses import asdict
from functools import partial
from math import ceil, floor, isnan
from pathlib import Path
from typing import Any

import numpy as np

from hazardmap.config import Project
from hazardmap.mapping.cases import Study
from hazardmap.mapping.classes import styled
from hazardmap.mapping.drawn import STUDY_METHODS, Critical, SolvedLine, Trace, solve_line
from hazardmap.mapping.drawn_slides import DrawnSlide, lowered, slides_of
from hazardmap.mapping.governing import governing
from hazardmap.pipeline.built import stored_study, tiled_maps
from hazardmap.pipeline.memo import Memo
from hazardmap.pipeline.records import CutLine, Findings, Ground, Line, Lines, Plan
from hazardmap.pipeline.remembered_search import RememberedSearch
from hazardmap.pipeline.workspace import share
from hazardmap.publish.dxf import geometry_of, write_dxf
from hazardmap.publish.section_figure import plot_section
from hazardmap.results import FS_CAP, MaterialRecord, Mechanism, SectionRecord
from hazardmap.results.classes import class_names, classify, hectares
from hazardmap.stability.result import Result
from hazardmap.stability.surfaces import surface_from_dict
from hazardmap.strings import Message, figure, text

PLANE = "infinite_slope"


def solve_sections(
    project: Project, ground: Path, plan: Path, tiles: Path, lines: Path, folder: str, out: Path
) -> None:
    """Write each line's files under ``results``, its rows in ``findings.json``, and its slides in ``slides.json``."""
    writer = SectionWriter(stored_study(project, ground, [plan]), ground, plan, tiles, folder, out)
    findings, slides = writer.write(Lines.read(lines))
    findings.write(out / "findings.json")
    (out / "slides.json").write_text(json.dumps([asdict(slide) for slide in slides]), encoding="ascii")


class SectionWriter:
    """Solves lines in one scenario, whose files are named ``stem``."""

    def __init__(self, study: Study, ground: Path, plan: Path, tiles: Path, stem: str, out: Path) -> None:
        planned = Plan.read(plan)
        self.study, self.project, self.scenario, self.stem = study, study.project, planned.scenario, stem
        self.fs_map = tiled_maps(planned, tiles)["fs"]
        self.materials = [MaterialRecord(**asdict(material)) for material in Ground.read(ground).materials]
        self.classes = styled(self.project.classes_of(self.scenario))
        self.limits = [one.below for one in self.classes]
        self.folder, self.memo = out / "results" / "sections", Memo(out)

    def write(self, lines: Lines) -> tuple[Findings, list[DrawnSlide]]:
        """Write each line's folder. Only drawn lines give slides for the map."""
        findings, drawn = Findings(), []
        for name, line in lines.lines.items():
            trace = Trace.along(line.vertices, self.study)
            solved = solve_line(self.study, self.scenario, trace, partial(RememberedSearch, self.memo))
            if not solved.stretches:
                continue
            length = float(trace.chainage[-1])
            findings.lines[name] = CutLine(
                SectionRecord(folder=line.folder, length=round(length, 1), drawn=lines.are_drawn),
                line.vertices,
                length,
                covered=sum(one["ground"][-1][0] - one["ground"][0][0] for one in solved.stretches),
                bridged=float(np.diff(trace.chainage)[solved.bridged].sum()),
            )
            self._add_plane(solved)
            findings.section_rows += self._rows(name, solved)
            self._write_files(name, line, solved)
            slides = slides_of(self.study, self.scenario, name, solved) if lines.are_drawn else None
            findings.warnings += [warning.record() for warning in self._against_map(name, solved, slides)]
            drawn += slides or []
        return findings, drawn

    def _critical(self, solved: SolvedLine) -> Critical:
        return solved.table[None][self.project.analysis.method]

    def _add_plane(self, solved: SolvedLine) -> None:
        """Add the map's worst infinite slope on the line, if it is in a worse class than any circle."""
        grid, circle, trace = self.study.grid, self._critical(solved).result, solved.trace
        chainage = np.linspace(0, trace.chainage[-1], ceil(4 * trace.chainage[-1] / grid.cell_size) + 2)
        cells = np.array([grid.cell(x, y) for x, y in trace.at(chainage)])
        values = self.fs_map.values_at(cells[:, 0], cells[:, 1], Mechanism.TRANSLATIONAL)
        if np.isnan(values).all():
            return
        worst = int(np.nanargmin(values))
        if circle.converged and classify(values[worst], self.limits) >= classify(circle.fs, self.limits):
            return
        row, col = cells[worst].tolist()
        slide = governing(self.study, row, col, self.scenario, tiled=self.fs_map)
        assert slide.section and slide.surface and slide.depth
        ground = np.concatenate([stretch["ground"] for stretch in solved.stretches])
        x = chainage[worst] + np.linspace(-1, 1, 21) * max(grid.cell_size, 2 * slide.depth)
        points = np.c_[x, np.interp(x, *ground.T) - slide.depth]
        plane = Result(slide.value, PLANE, surface_from_dict(slide.surface), points=points, kv=slide.section["kv"])
        solved.table[None][PLANE] = Critical(slide.section, plane)

    def _rows(self, name: str, solved: SolvedLine) -> Iterable[dict[str, Any]]:
        for unit, by_method in solved.table.items():
            values = [fs for method in STUDY_METHODS if not isnan(fs := by_method[method].result.fs)]
            spread = round((max(values) - min(values)) / max(values), 4) if len(values) > 1 and max(values) else None
            for method, critical in by_method.items():
                result = critical.result
                note = "no_surface" if not result.converged else "fell_back" if result.method != method else None
                note = "at_max_depth" if critical.is_at_limit else "refined" if critical.refined else note
                yield {
                    "section": name,
                    "scenario": self.scenario,
                    "material": "all" if unit is None else unit,
                    "method": method,
                    "fs": floor(1e4 * result.fs) / 1e4 if result.converged else None,  # never into a better class
                    "class": class_names(self.classes)[int(classify(result.fs, self.limits))],
                    "spread": spread,
                    "note": text(f"run.{note}", self.project.language) if note else None,
                }

    def _write_files(self, name: str, line: Line, solved: SolvedLine) -> None:
        project, analysis, table, critical = self.project, self.project.analysis, solved.table, self._critical(solved)
        result, folder = critical.result, self.folder / line.folder
        content: dict[str, Any] = {
            **({"notice": project.notice} if project.notice else {}),
            **{"name": name, "scenario": self.scenario, "crs": self.study.grid.crs, "line": line.vertices},
            "limits": {"min_depth": analysis.min_depth, "max_depth": critical.max_depth, "cut_off": True},
            "section": dict(critical.section),
        }
        shown: list[tuple[str, Result]] = []
        if result.converged and result.surface:
            content |= {"method": result.method, "fs": result.fs, "surface": result.surface.to_dict()}
            content["section"] = critical.solved_section
            labels = {one.unit: one.label or one.unit for one in self.materials}
            within = [(labels[unit], by[analysis.method].result) for unit, by in table.items() if unit is not None]
            others = sorted((one for one in within if result.fs * 1.001 < one[1].fs < FS_CAP), key=lambda o: o[1].fs)
            shown = [(text(f"terms.method_{result.method}", project.language), result), *others[:3]]
        if plane := table[None].get(PLANE):
            surface = plane.result.surface.to_dict() if plane.result.surface else None
            content[PLANE] = {"fs": plane.result.fs, "section": plane.section, "surface": surface}
            shown.insert(0, (text(f"terms.method_{PLANE}", project.language), plane.result))
        folder.mkdir(parents=True, exist_ok=True)
        (folder / f"{self.stem}.json").write_text(json.dumps(content), encoding="ascii")

        slides = [{"label": label, "fs": one.fs, "points": one.points.tolist()} for label, one in shown]
        if shown and any(stretch.get("supports") for stretch in solved.stretches):
            slides[0]["supports"] = shown[0][1].supports
        words: dict[str, Any] = {"title": f"{name} · {self.scenario}", "notice": project.notice}
        words["language"] = project.language
        if factors := project.scenarios[self.scenario].partial_factors:
            words["factors"] = factors.model_dump()
        picture = self.memo.file(
            [solved.stretches, slides, words, [one.model_dump() for one in self.materials]],
            ".png",
            lambda path: plot_section(solved.stretches, slides, path, materials=self.materials, **words),
        )
        share(picture, folder / f"{self.stem}.png")
        drawing = self.memo.file(
            list(map(geometry_of, solved.stretches)), ".dxf", lambda path: write_dxf(solved.stretches, path)
        )
        share(drawing, folder / "section.dxf")  # the results keep the first scenario's
        if any(stretch.get("supports") for stretch in solved.stretches):
            share(drawing, folder / f"{self.stem}.supports.dxf")

    def _against_map(self, name: str, solved: SolvedLine, slides: list[DrawnSlide] | None) -> list[Message]:
        """A warning if the section's critical slide is in a worse class than the sweep found along its middle."""
        study, result = self.study, self._critical(solved).result
        if not result.converged or study.cases[self.scenario].limits_3d:
            return []
        start, end = result.points[[0, -1], 0]
        middle = solved.trace.at(start + (end - start) * np.linspace(0.25, 0.75, 9))
        values = self.fs_map.values_at(*np.array([study.grid.cell(x, y) for x, y in middle]).T)
        if np.isnan(values).all():
            return []
        if classify(result.fs, self.limits) >= classify(mapped := float(np.nanmedian(values)), self.limits):
            return []
        told = {
            "name": name,
            "scenario": self.scenario,
            "fs": _rounded_down(result.fs),
            "mapped": _rounded_down(mapped),
        }
        if slides is None:
            too_long = end - start > self.project.analysis.max_length
            cause = Message("run.longer", length=round(end - start)) if too_long else Message("run.go_by_section")
            return [Message("run.section_lower", cause=cause, **told)]
        count = 0
        for window in self.fs_map.keys:
            is_near = any(0 not in slide.window(study.grid).overlap(window).shape for slide in slides)
            if is_near and (tile := self.fs_map.tile(window)):
                count += int((lowered(study, self.scenario, window, tile, slides).value < tile.value).sum())
        area = figure(hectares(count, study.grid.cell_size), ".2g")
        return [Message("run.section_lowers_map", hectares=area, **told)]


def _rounded_down(fs: float) -> Message:
    return figure(floor(100 * fs) / 100, ".2f")
