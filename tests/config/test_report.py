from datetime import date

import pytest

from hazardmap.config import load_project
from hazardmap.config.report import Report
from hazardmap.errors import InputError


def report_of(tmp_path, words):
    path = tmp_path / "config.yaml"
    path.write_text(f"inputs: {{dem: a.tif, materials: m.csv}}\nscenarios: {{dry: }}\nreport:{words}\n", "utf-8")
    return load_project(path).report


@pytest.mark.parametrize(
    "typed",
    [
        "007",
        "1.10",
        "1.0",
        "0",
        "2026-03-04",
        "25202-123456 CND",
        "1e3",
        "0x1F",
        "12:30",
        "no",
        "1" * 25,
        "+12",
        "1,10",
    ],
)
def test_numbers_and_dates_stay_as_they_were_typed(tmp_path, typed):
    report = report_of(tmp_path, f"\n  licence: {typed}\n  revision: {typed}")
    assert (report.licence, report.revision) == (typed, typed)


def test_either_spelling_of_licence_serves_but_not_both(tmp_path):
    assert report_of(tmp_path, " {license: 0042}").model_dump(by_alias=True)["licence"] == "0042"
    with pytest.raises(InputError, match=r"line 3, report: `licence` and `license` are the same key"):
        report_of(tmp_path, " {license: 1, licence: 2}")
    with pytest.raises(InputError, match=r"line 3, report\.license: .*text"):
        report_of(tmp_path, " {license: [1, 2]}")


def test_blanks_are_absent_and_a_date_from_python_is_text(tmp_path):
    assert report_of(tmp_path, "") == report_of(tmp_path, ' {author: " ", revision: }') == Report()
    assert Report(revision=date(2026, 3, 4)).revision == "2026-03-04"
