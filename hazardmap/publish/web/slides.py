"""The scenarios' ``slides.zip``, from which the page draws the slide of a clicked cell."""

import hashlib
import json
from pathlib import Path
from typing import Any

from hazardmap.publish.web.store import Store, size_in_page
from hazardmap.results import SLIDE_WIDTH, Run
from hazardmap.results import slides as kept
from hazardmap.results.rasters import FS

CODES = {
    "columns": list(kept.COLUMNS.items()),
    "stormColumns": list(kept.STORM_COLUMNS.items()),
    "waters": [water.name.lower() for water in kept.Water],
    "kinds": {kind.name.lower(): int(kind) for kind in kept.Kind},
    "traits": {str(trait.name).lower(): int(trait) for trait in kept.Trait},
    "shapeSteps": kept.SHAPE_STEPS,
    "outlinePoints": kept.OUTLINE_POINTS,
    "noValue": kept.NO_VALUE,
    "bottom": kept.BOTTOM,
    "width": SLIDE_WIDTH,
}


class Slides:
    """Those of each scenario that has them, by the id of its group. Scenarios share the grids that are the same."""

    def __init__(self, folder: Path, run: Run) -> None:
        self._folders = {f"s{n}": FS.path(folder, one).parent for n, one in enumerate(run.scenarios.values())}
        self._about: dict[str, dict[str, Any]] = {}
        self.size = 0  # in the page
        owners: dict[tuple[str, bytes], str] = {}
        for group, maps in self._folders.items():
            if (about := kept.read_about(maps)) is None:
                continue
            shared = {}
            for member, stream in kept.read_streams(maps):
                if (owner := owners.setdefault((member, hashlib.sha256(stream).digest()), group)) == group:
                    self.size += size_in_page(len(stream))
                else:
                    shared[member] = owner
            self._about[group] = about | {"shared": shared}
            self.size += size_in_page(len(json.dumps(self._about[group])))

    def __contains__(self, group: str) -> bool:
        return group in self._about

    def give_sizes(self, group: str) -> bool:
        """Whether each slide's depth, length and direction follow from them, so that no band need hold those."""
        return group in self and self._about[group]["ground"] is not None

    def write(self, store: Store, beside: bool) -> None:
        """Put them in the page, or ``beside`` it."""
        for group, about in self._about.items():
            store.put(f"{group}-slides", json.dumps(about).encode(), beside)
            for member, stream in kept.read_streams(self._folders[group]):
                if member not in about["shared"]:
                    store.put_stream(f"{group}-slides-{member}", stream, beside)
