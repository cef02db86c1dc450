"""Which settings each stage sees.

A stage is given the project with the settings that it has no use for put back to their defaults, and its files are
named by a hash of that. A setting that is not listed here reaches every stage, so a new one is never missed.
"""

from collections.abc import Iterable
from typing import TypeVar

from pydantic import BaseModel

from hazardmap.config import Project

Model = TypeVar("Model", bound=BaseModel)

_FEATURES = {"inputs.assets", "inputs.erosion", "inputs.landslides", "inputs.sections", "inputs.works"}
_PLAN = {"scenarios", "inputs.works", "analysis.method", "analysis.quality", "analysis.tile_size"}
_SECTIONS = _PLAN | {"inputs.sections", "classes", "scenarios.classes", "notice", "language"}
_MAPS = _SECTIONS | {"reach.how"}
_ZONES = _MAPS | {"min_zone_area"}
_ZONING = _MAPS | {"zoning", "inputs.landslides"}
_TITLES = {"name", "scenarios.description"}
_OPTIONAL = _ZONES | _ZONING | _FEATURES | _TITLES | {"susceptibility", "mitigation", "output", "report"}

# Each set holds those of the stages whose files it reads.
USES = {
    "inputs": _FEATURES | {"scenarios", "susceptibility"},
    "ground": set(),
    "plan": _PLAN,
    "lines": {"inputs.sections"},
    "sections": _SECTIONS,
    "maps": _MAPS,
    "zones": _ZONES,
    "printed": _ZONES | _TITLES,
    "zoning": _ZONING,
    "zoning_sheet": _ZONING | _ZONES | _TITLES,
    "survey": _ZONING | _FEATURES,
    "susceptibility": _MAPS | {"susceptibility", "inputs.landslides"},
    "mitigation": _ZONES | {"inputs.assets", "inputs.erosion", "mitigation"},
    "record": _OPTIONAL,
    "page": _OPTIONAL,
    "report": _OPTIONAL,
}


def _reset(model: Model, names: Iterable[str]) -> Model:
    """A copy with these fields at their defaults, as if they had not been given."""
    fields = type(model).model_fields
    copy = model.model_copy(update={name: fields[name].default for name in names})
    copy.model_fields_set.difference_update(names)
    return copy


def settings_for(project: Project, stage: str, scenario: str | None = None) -> Project:
    """The project as a stage sees it; with a ``scenario``, as that scenario's job does."""
    uses, scenarios = USES[stage], project.scenarios
    if stage == "mitigation" and project.mitigation:
        scenario = project.mitigation.scenario
    if stage in ("lines", "sections") and not project.inputs.sections:
        uses = uses | _PLAN  # the lines are chosen through the worst slides of all the scenarios
    elif scenario is not None:
        scenarios = {scenario: scenarios[scenario]}
    unused = _OPTIONAL - uses
    if not any(one.works for one in scenarios.values()) and not uses >= _FEATURES:
        unused = unused | {"inputs.works"}

    def within(part: str) -> list[str]:
        return [name.removeprefix(part) for name in unused if name.startswith(part)]

    parts = {
        "inputs": _reset(project.inputs, within("inputs.")),
        "analysis": _reset(project.analysis, within("analysis.")),
        "scenarios": {n: _reset(one, within("scenarios.")) for n, one in scenarios.items() if "scenarios" in uses},
    }
    if "reach.how" in unused and project.reach and not project.inputs.area:  # with an area, it decides what is solved
        parts["reach"] = type(project.reach)()
    return _reset(project, [name for name in unused if "." not in name and name != "scenarios"]).model_copy(
        update=parts
    )
