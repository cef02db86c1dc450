"""A batch of chords laid side by side in `lanes`, so that one instruction works on many of them.

Each chord is sampled at the edges of a few slices, from its toe at (0, 0) to its head at (run, rise). With a
tension crack, the head is the foot of that. `gather` fills a batch.
In `polylines`, each lane holds a piece of one slide.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from hazardmap.stability.arrays import SUPPORT_FIELDS
from hazardmap.stability.compiled import record_type
from hazardmap.stability.lanes import LANES, lane_record
from hazardmap.stability.materials import FIELDS

SLICES = 16
PIECES, MOST_PARTS = 16, 6  # of a polyline, and the slices in each; see `polylines`
MAX_LAYERS = 64
MAX_TRIALS = 8  # circles on one chord
MAX_BARS = 32  # on one chord; if there are more, each stands for several
LEVEL = 1e-3  # m; the ends of a level chord differ by less
NO_FLOOR = -1e6  # the level of a firm bottom that is not there

CHORD = record_type(
    [
        ("start", "f8"),  # in stations from the line's first
        ("end", "f8"),
        ("floor", "i8"),  # the layer along whose base it is cut off
        ("way", "i8"),  # in which it follows the beds, or 0; see `stability.bedding`
        ("node", "i4"),  # at which it was first listed
        ("steps", "i4"),
        ("is_near_edge", "i4"),  # of the data
        ("score", "f4"),
        ("bulge", "f4"),
        ("scores", "f4", (2,)),  # of its worst shallow circle, and its worst deep one; see `split`
        ("bulges", "f4", (2,)),
    ]
)

_SLICE = lane_record(
    *("mesh_pressure", "anchor_length", "drain_depth", "surcharge"),  # the works and the load on it
    *("tan_base", "arm", "overburden", "moment", "pore_pressure", "cohesion", "tan_phi", "load_down", "load_out"),
    *("capacity", "tan_alpha_tan_phi"),  # as in `methods.simplified`
)
_CHORD = lane_record(
    *("origin", "start", "end"),  # a station, and its ends in stations from there
    *("toe", "stride", "last", "datum"),  # its slices begin at `toe`, and none lies beyond strip `last`
    *("run", "rise", "per_metre", "kh", "kv", "max_depth", "is_used", "direction", "centre_x", "follows_floor"),
)

BATCH = record_type(
    [
        ("chord", _CHORD, (1,)),
        ("edges", lane_record("ground", "floor", "water", "z"), (SLICES + 1,)),
        ("slices", _SLICE, (SLICES,)),
        ("trials", lane_record("sag", "bulge", "score"), (MAX_TRIALS,)),
        ("kinds", lane_record("sag", "bulge", "score"), (2,)),
        ("pieces", lane_record("x0", "x1", "z0", "z1"), (PIECES // LANES,)),
        (
            "forces",
            lane_record("driving", "resisting", "tan_base", "tan_phi", "arm", "lever"),
            (PIECES // LANES, MOST_PARTS),
        ),
        # The level of a layer's bottom at a slice's first edge, and the share of the slice's base that lies in it.
        ("layers", lane_record("bottom", "share"), (MAX_LAYERS + 1, SLICES + 1)),
        (
            "materials",
            lane_record(*FIELDS, "spare_1", "spare_2", "spare_3"),
            (MAX_LAYERS, SLICES),
        ),  # filled four fields at a time
        ("bars", lane_record(*SUPPORT_FIELDS), (MAX_BARS,)),
        ("solution", "f8", (2,)),  # F and λ of the best polyline so far
        ("first_layer", "i8"),  # those above it are absent from every chord
        ("floor", "i8"),  # the deepest layer that they may enter
        ("last_layer", "i8", (SLICES,)),  # the deepest that any lane's slice enters
        ("varies", "i8"),  # 0 if every slice has its first one's materials, which then stay in the cache
        ("is_modelled", "i8"),
        ("bar_count", "i8"),
    ]
)


def new_batch() -> NDArray[Any]:
    """A batch that starts on a cache line."""
    raw = np.zeros(BATCH.itemsize + 64, np.uint8)
    start = -raw.ctypes.data % 64
    return raw[start : start + BATCH.itemsize].view(BATCH)
