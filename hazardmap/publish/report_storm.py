"""The report's figure and table of a site's rainfall threshold."""

from hazardmap.publish.charts import DPI
from hazardmap.publish.report_blocks import Figure, Picture
from hazardmap.publish.storm_figures import share_names, threshold_sheet
from hazardmap.publish.tables import NOTHING, Cell, ReportData, Table


def threshold(results: ReportData, name: str) -> list[Figure]:
    """Nothing, unless the scenario has a real storm with durations."""
    storm = results.scenarios[name].storm
    if storm is None or not storm.thresholds:
        return []
    picture = Picture.of_sheet(threshold_sheet(storm, results.language), DPI)
    rows = [
        [
            results.number(one.hours),
            *(
                Cell(NOTHING, "number") if rain is None else results.number(float(f"{rain:.3g}"))
                for rain in one.intensities
            ),
            results.percent(one.share_that_can_fail),
        ]
        for one in storm.thresholds
    ]
    heads = [results.say("storms.axis_duration"), *share_names(results.language), results.say("storms.can_fail")]
    title, note = f"{results.say('storms.threshold')} · {name}", results.say("storms.threshold_note")
    return [Figure(title, [picture], Table("", heads, rows), [note], results.run.notice)]
