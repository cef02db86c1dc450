"""Shallow and deep slides apart.

Beside the sheet of the least FS, the canvas has one for each *kind* of depth. Each takes the slides of its kind that
are solved for the least FS. It also reuses the screen's trials, and solves a circle that is clearly its worst yet.
"""

import numpy as np

from hazardmap.mapping.sweep.canvas import ANY, DEEP, SHALLOW, Canvas
from hazardmap.mapping.sweep.settings import SweepSettings
from hazardmap.results import is_shallow

KINDS = ("shallow", "deep")
SCORE_MARGIN = -0.015  # a circle must score this much lower than the last one solved
JUST_DEEPER = 0.01  # m

BySheet = tuple[SweepSettings, SweepSettings, SweepSettings]


def settings_by_sheet(settings: SweepSettings) -> BySheet:
    rough = settings._replace(score_margin=SCORE_MARGIN, splits=False)
    deeper = max(settings.min_depth, settings.shallow_depth + JUST_DEEPER)
    return rough._replace(deepest=settings.shallow_depth), rough._replace(min_depth=deeper), settings


def share(canvas: Canvas, shallow_depth: float) -> None:
    """Make the sheet of any slide the least of the other two, in every cell."""
    value, slide = canvas.value, canvas.slide

    def take(into: int, other: int, where: np.ndarray) -> None:
        np.copyto(value[into], value[other], where=where)
        np.copyto(slide[into], slide[other], where=where)

    own_is_shallow = np.append(is_shallow(canvas.slides["depth"][: canvas.used[0]], shallow_depth), True)[slide[ANY]]
    for kind, is_own in ((SHALLOW, own_is_shallow), (DEEP, ~own_is_shallow)):
        take(kind, ANY, is_own & (value[ANY] <= value[kind]) | np.isnan(value[ANY]))
    for kind in (SHALLOW, DEEP):
        take(ANY, kind, value[kind] < value[ANY])
