"""The water on a column's weakest plane, at the time when that plane is weakest."""

import numpy as np

from hazardmap.infiltration.arrays import Columns, History, Response
from hazardmap.infiltration.pressure import saturated_head
from hazardmap.infiltration.search import _march
from hazardmap.infiltration.solve import Model, Rain, _new_history, _responses
from hazardmap.stability.arrays import Floats
from hazardmap.stability.compiled import kernel


@kernel
def fill_water(ground: Columns, response: Response, history: History, depths: Floats, water: Floats) -> None:
    for i in range(len(ground.cells)):
        cell, worst = ground.cells[i], 0
        j = int(depths[i] / cell.depth * (history.fs.shape[1] - 1) + 0.5)
        if response.unsaturated:
            for t in range(_march(ground, response, i, 1.0, -np.inf, history)):
                worst = t if history.fs[t, j] < history.fs[worst, j] else worst
            water[i, 0], water[i, 1] = history.effective_head[worst, j], history.dryness[worst, j]
        else:
            rise = 0.0
            for t in range(response.counts[i]):
                rise = max(rise, response.values[i, t, j])
            water[i, 0], water[i, 1] = max(saturated_head(cell, depths[i], rise), 0.0), -1.0


def water_on_planes(ground: Columns, model: Model, rain: Rain, depths: Floats) -> Floats:
    """[cells, 2]: the effective head and the dryness of `History`, at each cell's own depth."""
    water, history = np.zeros((len(depths), 2)), _new_history(model, rain)
    for chosen, part, response in _responses(ground, model, rain):
        fill_water(part, response, history, depths[chosen], found := np.zeros((len(chosen), 2)))
        water[chosen] = found
    return water
