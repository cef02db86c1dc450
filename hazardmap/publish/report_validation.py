"""The report's chapter on how the maps score against recorded landslides."""

from math import ceil

from hazardmap.publish import report_tables as tables
from hazardmap.publish.charts import BODY, DPI, SMALL, Chart
from hazardmap.publish.report_blocks import TEXT_WIDTH, Block, Figure, Paragraph, Picture
from hazardmap.publish.sheet import RULE, Box, Sheet, wrap
from hazardmap.publish.tables import ReportData, Row, grouped

PENS = {"fs": ("#17405c", 1.4, None), "slope": ("#b35900", 1.0, (3, 2))}
ACROSS, SIDE, GAP = 3, 126, 32  # charts in a row; points
IN_A_FIGURE = 9


def validation(results: ReportData) -> list[Block]:
    run, say = results.run, results.say
    if not (scores := tables.validation(results)):
        return []
    blocks: list[Block] = [Paragraph(say("validation"))]
    if fitted := (run.settings.get("calibration") or {}).get("fitted"):
        is_held_out = fitted.get("auc") and fitted.get("slope_auc")
        words = say("calibration.held_out", **fitted) if is_held_out else say("calibration.not_held_out")
        blocks.append(Paragraph(words, "alarm"))
    curves = list(grouped(results.rows("roc"), "scenario").items())
    for first in range(0, len(curves), IN_A_FIGURE):
        picture = Picture.of_sheet(_curves(results, curves[first : first + IN_A_FIGURE]), DPI)
        blocks.append(Figure(say("roc"), [picture], notice=run.notice))
    blocks += scores
    if run.zoning and run.zoning.landslides:
        blocks.append(Paragraph(say("zoning.not_scored"), "note"))
    return blocks


def _curves(results: ReportData, scenarios: list[tuple[str, list[Row]]]) -> Sheet:
    """Each scenario's ROC curve, beside that of slope alone."""
    sheet = Sheet(TEXT_WIDTH, ceil(len(scenarios) / ACROSS) * (SIDE + 50))
    for index, (scenario, rows) in enumerate(scenarios):
        left, top = 38 + index % ACROSS * (SIDE + GAP), 16 + index // ACROSS * (SIDE + 50)
        chart = Chart(Box(left, top, left + SIDE, top + SIDE), (0, 100), (0, 100))
        sheet.text(left, top - 5, "".join(wrap(scenario, BODY, SIDE)[:1]), BODY._replace(bold=True))
        chart.draw_axes(sheet, results.say("roc_x"), None if index % ACROSS else results.say("roc_y"), results.language)
        sheet.line(chart.place([(0, 0), (100, 100)]), RULE)
        for place, (predictor, own) in enumerate(grouped(rows, "predictor").items()):
            rates = [[100 * float(row[f"{kind}_positive_rate"]) for kind in ("false", "true")] for row in own]
            sheet.line(chart.place(rates), *PENS[predictor])
            x, y = left + SIDE - 74, top + SIDE - 18 + 10 * place
            sheet.line([(x, y), (x + 11, y)], *PENS[predictor])
            sheet.text(x + 14, y + 2.6, results.say(f"roc_{predictor}"), SMALL)
    return sheet
