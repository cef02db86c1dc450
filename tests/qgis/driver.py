"""Running a script of ``scripts/`` in QGIS's own Python, with no screen."""

import json
import os
import subprocess
from pathlib import Path

import pytest

PYTHON = os.environ.get("HAZARDMAP_QGIS_PYTHON", "/usr/bin/python3")
NO_QGIS = 77  # the status with which a script ends if it cannot import QGIS


def in_qgis(script, home, *arguments):
    """The JSON that the script prints, and its standard error. QGIS keeps its settings in ``home``."""
    without = pytest.fail if os.environ.get("HAZARDMAP_REQUIRE_QGIS") == "1" else pytest.skip
    remedy = f"{PYTHON} has no QGIS; install python3-qgis, or set HAZARDMAP_QGIS_PYTHON"
    if not Path(PYTHON).exists():
        without(remedy)
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("PYTHON", "GDAL", "PROJ"))}
    environment |= {"QT_QPA_PLATFORM": "offscreen", "QGIS_CUSTOM_CONFIG_PATH": str(home), "XDG_CONFIG_HOME": str(home)}
    command = [PYTHON, "-B", "-X", "faulthandler", Path(__file__).with_name("scripts") / script, *arguments]
    done = subprocess.run(command, capture_output=True, text=True, env=environment, check=False, timeout=900)
    if done.returncode == NO_QGIS:
        without(remedy)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout), done.stderr
