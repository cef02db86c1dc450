"""Importing this starts QGIS."""

import json
import os
import sys

try:
    from qgis.core import QgsApplication
except ImportError:
    sys.exit(77)

application = QgsApplication([], False)
application.initQgis()


def answer(found):
    """Print it and end at once, since QGIS may crash as Python takes it apart."""
    print(json.dumps(found), flush=True)
    os._exit(0)
