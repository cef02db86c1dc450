"""The page and the report, and putting the results in their place with their QGIS project."""

import shutil
import time
from collections.abc import Collection, Sequence
from pathlib import Path

from hazardmap.mapping.hatches import write_hatches
from hazardmap.pipeline.effort import count_effort
from hazardmap.pipeline.folder import manifest, replace_results
from hazardmap.pipeline.records import Plan
from hazardmap.pipeline.workspace import STARTED, TILES, keep_only, link_tree, swapping
from hazardmap.publish.qgis.project import prepare_for_qgis
from hazardmap.publish.report import write_report
from hazardmap.publish.web import write_page
from hazardmap.results import FileRecord, read_run, write_run
from hazardmap.strings import Message


def page(run: Path, out: Path) -> None:
    write_page(run.parent, out)


def report(run: Path, out: Path) -> None:
    write_report(run.parent, out)


def install(
    run: Path,
    pages: Sequence[Path],
    printed: Sequence[Path],
    plans: Sequence[Path],
    tiles: Path,
    receipt: Path,
    results: Path,
    places: Collection[str],
) -> list[str]:
    """Replace the folder ``results`` in one step, and clear the build folder of all but its ``places`` and tiles.

    Its files are copies, so that a user who edits one does not spoil the build.
    """
    root, record = tiles.parent, read_run(run.parent)
    staging = root / "staging.partial"
    shutil.rmtree(staging, ignore_errors=True)
    for file in (run, *pages):
        link_tree(file.parent, staging, transfer=shutil.copyfile)
    for about, file in zip(record.scenarios.values(), printed, strict=True):
        link_tree(file.parent, staging / "maps" / about.folder, transfer=shutil.copyfile)
    write_hatches(staging, record)
    prepare_for_qgis(staging, record)
    count_effort(record, plans, tiles)
    record.seconds = round(time.time() - float((root / STARTED).read_text(encoding="ascii")), 2)
    record.files = {name: FileRecord(**entry) for name, entry in manifest(staging).items()}
    write_run(staging, record, root)
    with swapping(root):
        renamed = replace_results(staging, results)
    receipt.write_text(record.to_json(), encoding="ascii")
    needed = (f"{TILES}/{sweep.key}.npz" for plan in map(Plan.read, plans) for sweep in plan.sweeps)
    keep_only(root, {*places, *needed, receipt.as_posix()})

    changes = (run.parents[1] / "changes.txt").read_text(encoding="utf-8")
    warnings = [message.to(record.language) for message in record.messages]
    return [
        *(Message("commands.warning", warning=warning) for warning in (*warnings, *renamed)),
        *(note.to(record.language) for note in record.notes),
        *filter(None, [changes]),
        Message("commands.tiles_solved", **record.tiles.model_dump()),
        Message("commands.done", seconds=record.seconds, page=results.resolve() / "index.html"),
    ]
