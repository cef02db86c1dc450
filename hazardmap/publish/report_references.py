"""The works whose methods a run used. Their citations are in ``strings/references.yaml``."""

from collections.abc import Iterator
from typing import Any

from hazardmap.publish.report_blocks import Block, Paragraph
from hazardmap.publish.strengths import has
from hazardmap.publish.tables import ReportData
from hazardmap.publish.zoning import soil_rule
from hazardmap.results import ScenarioRecord

_OF_METHOD = {
    "ordinary": "fellenius",
    "bishop": "bishop",
    "janbu": "janbu",
    "janbu_corrected": "janbu",
    "spencer": "spencer",
    "morgenstern_price": "morgenstern_price",
}
_OF_INFILTRATION = {
    "infinite": ("iverson",),
    "finite": ("iverson", "baum"),
    "unsaturated": ("srivastava_yeh", "baum"),
}
_OF_SOIL_DEPTH = {"slope": "saulnier", "curvature": "patton"}


def references(results: ReportData) -> list[Block]:
    cited = sorted(results.say(f"references.{work}") for work in set(works_used(results)))
    return [Paragraph(words, "reference") for words in cited]


def works_used(results: ReportData) -> Iterator[str]:
    """Keys of ``references.yaml``, some more than once."""
    run, settings = results.run, results.run.settings
    methods = {run.search.method, *(row["method"] for row in results.rows("sections"))}
    if run.search.method in ("spencer", "morgenstern_price"):
        methods.add("bishop")  # which screens their slides, and stands in where they find no solution
    yield from (work for method, work in _OF_METHOD.items() if method in methods)
    if (reach := settings.get("reach")) and not reach["travel_angle"]:
        yield "corominas"
    if rule := soil_rule(run):
        yield _OF_SOIL_DEPTH[rule["by"]]
    if any(has(material, "ucs") and has(material, "gsi") for material in run.materials):
        yield "hoek"
    if run.susceptibility:
        yield "quinn"
    if (settings.get("mitigation") or {}).get("consequence"):
        yield "hernandez"
    for name, about in run.scenarios.items():
        yield from _of_scenario(settings["scenarios"][name], about)


def _of_scenario(scenario: dict[str, Any], about: ScenarioRecord) -> Iterator[str]:
    if about.dimensions == 3:
        yield from ("hungr", "reid")
    if seismic := scenario.get("seismic"):
        yield seismic["code"]
    if scenario.get("newmark"):
        yield from ("newmark", "jibson")
    if scenario.get("probability"):
        yield "rosenblueth"
    if scenario.get("rain"):
        yield from ("schosinsky", "hernandez")
    if any(replaced.get("gsi") is not None for replaced in (scenario.get("materials") or {}).values()):
        yield "hoek"
    if storm := scenario.get("storm"):
        yield from _OF_INFILTRATION[storm["model"]] if storm.get("periods") else ("montgomery_dietrich", "quinn")
    if about.storm and about.storm.thresholds:
        yield from ("caine", "guzzetti")
