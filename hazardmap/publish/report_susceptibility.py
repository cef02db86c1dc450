"""The report's chapter on statistical susceptibility."""

from hazardmap.publish import susceptibility as words
from hazardmap.publish.legend import Entry
from hazardmap.publish.report_blocks import Block, Paragraph
from hazardmap.publish.report_maps import Atlas
from hazardmap.publish.tables import Cell, ReportData, Table
from hazardmap.results import rasters
from hazardmap.results.classes import highest_first
from hazardmap.results.record import Driver, SusceptibilityRecord


def susceptibility(results: ReportData, atlas: Atlas) -> list[Block]:
    if (about := results.run.susceptibility) is None:
        return []
    folder, language = results.folder, results.language
    levels, conflicts = (
        [Entry(*one) for one in each] for each in (words.levels(about, language), words.conflicts(language))
    )
    alarm = words.doubt_of_skill(about, language)
    return [
        *([Paragraph(alarm, "alarm")] if alarm else []),
        Paragraph(words.held_out(about, language)),
        atlas.plain(
            results.say("susceptibility.view_susceptibility"),
            results.say("susceptibility.note_susceptibility"),
            rasters.SUSCEPTIBILITY.path(folder),
            levels,
            lambda values: highest_first(values, about.limits),
        ),
        _scores(results, about),
        _drivers(results, about),
        atlas.plain(
            results.say("susceptibility.view_disagreement"),
            results.say("susceptibility.note_disagreement"),
            rasters.DISAGREEMENT.path(folder),
            conflicts,
        ),
    ]


def _scores(results: ReportData, about: SusceptibilityRecord) -> Table:
    rows = [
        [
            Cell(results.word("susceptibility.row", row["fold"]), "" if row["fold"].isdigit() else "strong"),
            *(results.number(row[key], 3) for key in ("auc", "slope_auc", "gain", "fs_auc")),
            *(results.number(row[key]) for key in ("landslide_cells", "cells")),
        ]
        for row in results.rows("susceptibility_scores")
    ]
    keys = ("susceptibility.fold", "susceptibility.auc", "slope_auc", "susceptibility.gain", "susceptibility.fs_auc")
    note = results.say("susceptibility.scores_note", metres=results.number(about.block_size, 0).text)
    return Table(results.say("susceptibility.scores"), results.heads(*keys, "landslide_cells", "cells"), rows, [note])


def _drivers(results: ReportData, about: SusceptibilityRecord) -> Table:
    def highest(driver: Driver) -> Cell:
        if driver.unit is not None or driver.low is None or driver.high is None:
            return Cell(results.unit(driver.unit or "–"))
        decimals = 0 if max(abs(driver.low), abs(driver.high)) >= 20 else 2
        low, high = (results.number(value, decimals).text for value in (driver.low, driver.high))
        return Cell(results.say("susceptibility.span", low=low, high=high))

    rows = [
        [
            Cell(results.say(f"susceptibility.driver_{driver.name}")),
            *(results.number(value, 3) for value in (driver.importance, driver.sd)),
            highest(driver),
        ]
        for driver in about.drivers
    ]
    heads = results.heads(*(f"susceptibility.{key}" for key in ("driver", "importance", "sd", "highest")))
    return Table(results.say("susceptibility.drivers"), heads, rows, [results.say("susceptibility.drivers_note")])
