"""The parts of the plugin that need no QGIS."""

import ast
import os
import sys
import time
from configparser import ConfigParser
from pathlib import Path

import psutil
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import hazardmap
from hazardmap.config.document import Document
from hazardmap.strings import LANGUAGES, text
from hazardmap_qgis import command, project_file
from hazardmap_qgis.words import WORDS
from tests.test_strings import fields

PLUGIN = Path(command.__file__).parent


def test_it_imports_only_what_comes_with_qgis():
    nodes = [node for path in PLUGIN.glob("*.py") for node in ast.walk(ast.parse(path.read_bytes()))]
    names = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    names += [node.module for node in nodes if isinstance(node, ast.ImportFrom) and not node.level]
    assert {name.partition(".")[0] for name in names} - sys.stdlib_module_names == {"qgis", "processing", "osgeo"}


def test_it_has_both_languages_and_the_version_of_the_package():
    assert [key for key, (english, spanish) in WORDS.items() if fields(english) != fields(spanish)] == []
    (about := ConfigParser()).read(PLUGIN / "metadata.txt", encoding="utf-8")
    assert about["general"]["version"] == hazardmap.__version__


@pytest.mark.parametrize("language", LANGUAGES)
def test_it_reads_the_progress_that_a_run_prints(language):
    line = text("commands.progress", language, share=0.37, elapsed=12, left="", doing="")
    assert command.progress_in(line) == 37
    assert command.progress_in(text("commands.warning", language, warning="37% of it")) is None


def test_the_child_gets_none_of_the_settings_of_qgis(tmp_path):
    of_qgis = dict.fromkeys(("PYTHONHOME", "PythonPath", "GDAL_DATA", "GDAL_DRIVER_PATH", "PROJ_LIB", "PROJ_DATA"), "x")
    path = os.pathsep.join([str(tmp_path / "QGIS/bin"), str(tmp_path / "QGIS tools")])
    child = command.child_environment(of_qgis | {"OSGEO4W_ROOT": str(tmp_path / "QGIS"), "PATH": path, "PROJECT": "a"})
    assert not set(of_qgis) & set(child)
    assert (child["PATH"], child["PROJECT"]) == (str(tmp_path / "QGIS tools"), "a")


def test_cancelling_ends_the_command_and_its_children():
    sleeper = (
        "import subprocess, sys, time; job = subprocess.Popen([sys.executable, '-c', 'import time; time.sleep(99)'])"
    )
    program, told = f"{sleeper}; print(job.pid, file=sys.stderr); time.sleep(99)", []
    assert command.run_command([sys.executable, "-c", program], told.append, lambda: bool(told)).status is None

    def is_running():
        try:
            return psutil.Process(int(told[0])).status() != psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return False

    assert any(not is_running() or time.sleep(0.05) for _ in range(200))


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.text(min_size=1) | st.sampled_from(["no", "null", "01", "1,5", "a\\n", "C:\\new", "# x", "\x85"]))
def test_any_text_comes_back_from_the_project_file(tmp_path_factory, words):
    path = tmp_path_factory.getbasetemp() / "written.yaml"
    project = {"name": words, "inputs": {"assets": [{"layer": words}]}, "scenarios": {words.strip(): {}}}
    project_file.write_project(path, project)
    assert Document(path).data == project
    assert project_file.may_replace(path)


@pytest.mark.parametrize(
    ("cells", "fault"),
    [
        (["", "", "0.1", "", "", ""], ("scenario_name", 1, "")),
        (["a", "", "", "", "", "", "a"], ("scenario_name", 2, "a")),
        (["a", "", "", "", "3 ft", ""], ("scenario_number", 1, "3 ft")),
    ],
)
def test_a_faulty_scenario_is_refused_with_its_row(cells, fault):
    with pytest.raises(project_file.BadScenario) as raised:
        project_file.scenarios_of(cells)
    assert raised.value.args == fault


@pytest.mark.parametrize(
    ("line", "folder"),
    [
        ("", "results"),
        ("output: ../my maps  # here", "../my maps"),
        ("output: 'a #1'", "a #1"),
        ('{"output": "b"}', "b"),
    ],
)
def test_the_results_of_a_project_file_are_found(tmp_path, line, folder):
    (path := tmp_path / "config.yaml").write_text(f"{line}\r\n", encoding="utf-8-sig")
    assert project_file.results_of(path) == (tmp_path / folder).resolve()
