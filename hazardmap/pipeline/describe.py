"""A project as ``run.json`` describes it, before any map is made."""

from collections.abc import Mapping
from dataclasses import asdict

from hazardmap.config import Project
from hazardmap.config.baselines import baseline_of
from hazardmap.mapping.classes import styled
from hazardmap.mapping.common_classes import common_classes, ranks_among
from hazardmap.pipeline.records import Ground, Plan
from hazardmap.results import MaterialRecord, Run, ScenarioRecord, ZoningRecord
from hazardmap.version import __version__


def check_colors(project: Project) -> None:
    """Raise `InputError` for a colour that is none, before any job starts."""
    for name in project.scenarios:
        classes_of(project, name, "any")


def classes_of(project: Project, name: str, folder: str) -> ScenarioRecord:
    """A scenario's record, with nothing but its folder and its classes."""
    scenario = project.scenarios[name]
    about = ScenarioRecord(folder=folder, classes=styled(project.classes_of(name)))
    if project.dimensions_of(name) == 3:
        about.dimensions, about.method = 3, project.method_of(name)
    if scenario.newmark:
        from hazardmap.scenarios.newmark import displacement_classes

        about.displacement_classes = styled(displacement_classes(scenario.newmark))
    if scenario.probability:
        from hazardmap.scenarios.reliability import PERFORMANCE_LEVELS

        about.performance_classes = styled(PERFORMANCE_LEVELS)
    return about


def describe_scenario(project: Project, plan: Plan, folder: str) -> ScenarioRecord:
    told = {"conditions": plan.conditions, "triggered": plan.triggered, "balance": plan.balance}
    return classes_of(project, plan.scenario, folder).model_copy(update=told)


def _without_works(project: Project, name: str) -> str | None:
    """The scenario that is the same as this one but for its works."""
    loads = {n: one.model_dump(exclude={"description", "classes", "works"}) for n, one in project.scenarios.items()}
    bare = (other for other, one in project.scenarios.items() if not one.works and loads[other] == loads[name])
    return next(bare, None) if project.scenarios[name].works else None


def _among_others(project: Project, name: str, about: ScenarioRecord) -> ScenarioRecord:
    """A scenario's record, with its description and the scenarios that it is compared with."""
    baseline = baseline_of(project, name)
    told = {
        "description": project.scenarios[name].description,
        "before": _without_works(project, name) or baseline,
        "earthworks": about.earthworks and about.earthworks.model_copy(update={"before": baseline}),
    }
    return about.model_copy(update=told)


def describe_worst(project: Project, scenarios: Mapping[str, ScenarioRecord]) -> ZoningRecord:
    """The legend in which the worst of some scenarios is mapped."""
    classes = common_classes([one.classes for one in scenarios.values()], styled(project.classes))
    names = [c.name for c in classes]
    return ZoningRecord(
        classes=classes,
        ranks={name: ranks_among([c.name for c in one.classes], names) for name, one in scenarios.items()},
        proposed=[name for name in scenarios if project.scenarios[name].is_proposal],
    )


def describe_run(project: Project, ground: Ground, scenarios: Mapping[str, ScenarioRecord]) -> Run:
    settings = project.model_dump(by_alias=True)
    settings["analysis"]["max_length"] = ground.max_length
    return Run(
        version=__version__,
        name=project.name,
        notice=project.notice,
        language=project.language,
        settings=settings,
        solve_cell_size=(ground.fine or ground.cells).grid.cell_size,
        grid=ground.grid,
        materials=[MaterialRecord(**asdict(material)) for material in ground.materials],
        scenarios={name: _among_others(project, name, about) for name, about in scenarios.items()},
    )
