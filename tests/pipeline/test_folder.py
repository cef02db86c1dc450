import json
import os
import shutil
from itertools import count
from pathlib import Path

import pytest

from hazardmap.errors import HazardmapError, InputError
from hazardmap.pipeline import folder
from hazardmap.pipeline.folder import check_output, intact, manifest, recover, replace_results

MINE = {"notas.txt": "mine", "maps/wet/plano año.qgz": "mine too", "photos/2020/a.jpg": "photo"}
posix = pytest.mark.skipif(os.name == "nt", reason="needs fork and symbolic links")


def write(root, files):
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text)
    return root


def ours(version):
    return dict.fromkeys(("index.html", "zones.gpkg", "maps/wet/fs.tif", f"maps/{version}/fs.tif"), version)


def staged(root, version):
    write(root, ours(version))
    return write(root, {"run.json": json.dumps({"files": manifest(root)})})


def contents(root):
    files = (path for path in root.rglob("*") if path.is_file() and path.name != "run.json")
    return {path.relative_to(root).as_posix(): path.read_text() for path in files}


@pytest.fixture
def output(tmp_path):
    return write(staged(tmp_path / "results", "old"), MINE)


def rerun(output, version="newer"):
    return replace_results(staged(output.parent / "staging", version), output)


def refuse(*_):
    raise PermissionError("not here")


@pytest.fixture(params=["exchange", "two renames and copies"])
def disk(request, monkeypatch):
    if request.param != "exchange":
        monkeypatch.setattr(folder, "_exchange", lambda *_: False)
        monkeypatch.setattr(Path, "hardlink_to", refuse)
    return request.param


def test_results_are_wholly_new_and_the_users_files_stay(output, disk):
    (output / "maps/empty").mkdir()
    assert rerun(output) == []
    assert contents(output) == ours("newer") | MINE
    assert sorted(path.name for path in (output / "maps").iterdir()) == ["empty", "newer", "wet"]
    assert list(output.parent.iterdir()) == [output]


def test_a_first_run_makes_the_folder(tmp_path):
    replace_results(staged(tmp_path / "staging", "new"), tmp_path / "a" / "b")
    assert intact(tmp_path / "a" / "b")


@posix
def test_links_stay_links_and_a_linked_output_is_followed(output, tmp_path):
    elsewhere = write(tmp_path / "elsewhere", {"a.txt": "a"})
    (output / "folder").symlink_to(elsewhere)
    (output / "dangling").symlink_to("nowhere")
    (tmp_path / "link").symlink_to(output)
    rerun(tmp_path / "link")
    assert (tmp_path / "link").is_symlink()
    assert (output / "index.html").read_text() == "newer"
    assert [(output / name).readlink() for name in ("folder", "dangling")] == [elsewhere, Path("nowhere")]
    assert contents(elsewhere) == {"a.txt": "a"}


def test_each_edit_of_a_result_is_kept_under_another_name(output, disk):
    for edit, kept in (("first edit", "index (kept).html"), ("second edit", "index (kept 2).html")):
        write(output, {"index.html": edit})
        (warning,) = rerun(output)
        assert kept in warning
    edits = {"index (kept).html": "first edit", "index (kept 2).html": "second edit"}
    assert contents(output) == ours("newer") | MINE | edits


def test_an_old_journal_or_overview_does_not_stay_beside_a_new_file(output):
    write(output, {"zones.gpkg-wal": "edits", "maps/wet/fs.tif.ovr": "old", "mine.gpkg-wal": "own"})
    rerun(output)
    kept = {"zones (kept).gpkg-wal": "edits", "maps/wet/fs (kept).tif.ovr": "old", "mine.gpkg-wal": "own"}
    assert contents(output) == ours("newer") | MINE | kept


def test_old_statistics_stay_only_beside_the_same_raster(output):
    write(output, {"maps/wet/fs.tif.aux.xml": "range"})
    assert rerun(output, "old") == []
    rerun(output)
    assert contents(output) == ours("newer") | MINE | {"maps/wet/fs (kept).tif.aux.xml": "range"}


STATISTICS = """<PAMDataset><PAMRasterBand band="1"><Histograms/>
<Metadata><MDI key="STATISTICS_MAXIMUM">10</MDI></Metadata>{}</PAMRasterBand></PAMDataset>"""


def test_what_a_gis_left_by_only_looking_goes_without_a_word(output):
    stale = dict.fromkeys(("maps/wet/fs.tif.aux.xml", "maps/old/fs.tif.aux.xml"), STATISTICS.format(""))
    own = {"mine.tif.aux.xml": STATISTICS.format("")}
    write(output, stale | own | {"zones.gpkg-wal": "", "zones.gpkg-shm": "index"})
    assert rerun(output) == []
    assert contents(output) == ours("newer") | MINE | own


def test_a_setting_saved_among_the_statistics_is_kept(output):
    setting = STATISTICS.format("<NoDataValue>10</NoDataValue>")
    rerun(write(output, {"maps/wet/fs.tif.aux.xml": setting}))
    assert contents(output) == ours("newer") | MINE | {"maps/wet/fs (kept).tif.aux.xml": setting}


def test_the_statistics_of_an_edited_raster_do_not_stay_beside_the_restored_one(output):
    rerun(write(output, {"maps/wet/fs.tif": "edit", "maps/wet/fs.tif.aux.xml": STATISTICS.format("")}), "old")
    assert contents(output) == ours("old") | MINE | {"maps/wet/fs (kept).tif": "edit"}


@pytest.mark.parametrize("damage", ["", '{"files": 3}', '{"files": {"index.html": {}}}', "[]"])
def test_with_a_damaged_run_json_nothing_is_deleted(output, damage):
    write(output, {"run.json": damage})
    check_output(output, output.parent / "config.yaml", [])
    rerun(output)
    assert contents(output).items() >= (ours("newer") | MINE | {"index (kept).html": "old"}).items()
    assert intact(output)


def test_a_file_saved_during_the_swap_is_kept(output, monkeypatch):
    exchange = folder._exchange
    monkeypatch.setattr(folder, "_exchange", lambda *paths: write(output, {"late": "x"}) and exchange(*paths))
    rerun(output)
    assert contents(output) == ours("newer") | MINE | {"late": "x"}


def test_a_folder_held_open_stays_as_it_was(output, monkeypatch):
    rename = Path.rename
    monkeypatch.setattr(folder, "_exchange", lambda *_: False)
    monkeypatch.setattr(Path, "rename", lambda path, to: refuse() if path == output else rename(path, to))
    with pytest.raises(HazardmapError, match="Close any program"):
        rerun(output)
    assert contents(output) == ours("old") | MINE
    assert list(output.parent.iterdir()) == [output]


def killed_before_step(step, staging, output):
    """Replace the results in a child process that dies before its n-th change to the disk."""
    if child := os.fork():
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        assert status in (0, 9)
        return status == 9
    steps = count()

    def dying(call):
        return lambda *args, **options: os._exit(9) if next(steps) == step else call(*args, **options)

    try:
        for name in ("rename", "link", "mkdir", "unlink", "rmdir", "chmod", "utime"):
            setattr(os, name, dying(getattr(os, name)))
        folder._exchange = dying(folder._exchange)
        replace_results(staging, output)
        os._exit(0)
    finally:
        os._exit(1)


@posix
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_kill_at_any_step_leaves_old_or_new_results_and_loses_nothing(tmp_path, disk, monkeypatch):
    monkeypatch.setattr(os, "fsync", lambda _: None)
    old = ours("old") | MINE | {"index.html": "edited"}
    new = ours("newer") | MINE | {"index (kept).html": "edited"}
    for step in count():
        output = write(staged(tmp_path / str(step) / "results", "old"), old)
        killed = killed_before_step(step, staged(output.parent / "staging", "newer"), output)
        if disk != "exchange" and not output.exists():
            recover(output)
        assert contents(output) in (old, new)
        shutil.rmtree(output.parent / "staging", ignore_errors=True)
        rerun(output)
        assert contents(output) == new
        assert list(output.parent.iterdir()) == [output]
        if not killed:
            break
    assert step > 20


def test_an_output_made_again_between_the_two_renames_keeps_its_files(output):
    work = output.with_name(".results.swap")
    staged(work / "new-1", "newer")
    output.rename(work / "old")
    write(output, {"since": "x"})
    recover(output)
    assert contents(output) == ours("newer") | MINE | {"since": "x"}


def test_a_copy_is_intact_until_a_result_is_edited_or_deleted(output, tmp_path):
    copy = shutil.copytree(output, tmp_path / "copy", copy_function=shutil.copyfile)
    assert intact(copy)
    os.utime(write(copy, {"index.html": "odd"}) / "index.html", (0, 0))
    (output / "zones.gpkg").unlink()
    assert not any(map(intact, (copy, output, tmp_path / "none")))


@pytest.mark.parametrize(
    ("place", "inputs", "said"),
    [
        ("project/config.yaml", [], "is a file"),
        ("project/config.yaml/results", [], "is a file"),
        ("project", [], "holds the project"),
        ("project/..", [], "holds the project"),
        ("results", ["results/ground/elevation.tif"], "this input lies where"),
        ("results", ["results/Layers.gpkg"], "this input lies where"),
        ("site", [], "index.html: hazardmap did not write this"),
        ("other", [], "maps: hazardmap did not write this"),
    ],
)
def test_an_output_that_cannot_be_used_is_refused(output, tmp_path, place, inputs, said):
    write(tmp_path, {"project/config.yaml": "", "site/index.html": "mine", "other/maps": "mine"})
    with pytest.raises(InputError, match=said):
        check_output(tmp_path / place, tmp_path / "project/config.yaml", [tmp_path / name for name in inputs])


def test_an_input_elsewhere_in_the_output_is_accepted_and_untouched(output):
    before = (output / "notas.txt").stat().st_mtime_ns
    check_output(output, output.parent / "config.yaml", [output / "notas.txt"])
    rerun(output)
    assert (output / "notas.txt").stat().st_mtime_ns == before
