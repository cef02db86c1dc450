from pathlib import Path

import numpy as np

from hazardmap.config import load_project
from hazardmap.grid import Window
from hazardmap.ground.model import build_model
from hazardmap.inputs.load import load_site
from hazardmap.mapping.stacks import stacks_differ


def test_the_example_is_consistent_and_its_logs_are_reproduced():
    site = load_site(load_project(Path(__file__).parents[2] / "config" / "config.yaml"))
    model = build_model(site)
    assert site.warnings == model.warnings == []
    assert not stacks_differ(model.stack(site.grid.whole), model.stack(site.grid.whole, cautious=True), 100).any()
    assert (len(site.boreholes), len(site.sections)) == (17, 16)
    for hole in site.boreholes:
        depth, material = (part.ravel() for part in model.stack(Window(*site.grid.cell(hole.x, hole.y), 1, 1)))
        for layer in hole.layers:
            found = material[np.searchsorted(depth, [layer.top + 0.01, layer.base - 0.01])]
            assert {site.materials[index].unit for index in found} == {layer.unit}
