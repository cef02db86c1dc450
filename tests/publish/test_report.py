import shutil
import subprocess
import zipfile

import pytest
from lxml import etree

from hazardmap.publish.report import write_report
from hazardmap.results import write_run, write_table
from tests.publish.reports import Report, WordReport, letters


def before_references(words):
    """Titles are cited in their own language."""
    head, _, rest = words.partition("Bishop, A. W.")
    return head + rest.partition("11–26.")[2]


def test_every_result_reaches_the_report(invented, hostile_name):
    report = Report(invented()[0])
    for row in (
        ["High", "FS < 1.2", "12.0", "20.0%"],
        ["Not analysed", "", "6.00", "10.0%"],
        ["High", "5 ≤ D < 15 cm", "24.0", "40.0%"],
        ["Poor", "2 ≤ β < 2.5", "24.0", "40.0%"],
        ["P ≥ 10%", "", "12.0", "20.0%"],
        ["0.1 ≤ P < 1%", "", "42.0", "70.0%"],
        ["Mar", "102.5", "20.0"],
        ["Whole section", "4.736", "4.685", "1.1%", "Low"],
        [hostile_name, "1.199", "–", "0.0%", "High"],
        [hostile_name, "road", "High 0.90", "Not analysed"],
        ["", "Within reach of a slide", "19", "–"],
        ["1\nA-A", "500100\n699700", "12.0", "3", "52", "0.90", "1.50", "Anchored mesh", "not enough", "35"],
        ["dry", "Medium", "High", "0.37"],
        ["dry", "0.684", "0.703", "40", "5400"],
        [hostile_name, "10 ± 2.5", "25", "19"],
        [hostile_name, "9", "-0.4", "1.7", "3.9"],
        ["1", "500415", "699715", "263", "dry", "1.21"],
        ["dem.tif", "ab12" * 16],
    ):
        assert row in report.rows
    for words in (
        *("In dry, 22% of the ground has a factor of safety below 1", "A gap was filled.", "logs.csv"),
        *("kh = S·a = 0.28", "distinct events", "preliminary designs", "Invented ground."),
    ):
        assert words in report.text
    assert "ROC curves" in report.text


def test_it_is_spanish_self_contained_and_shows_names_as_typed(invented, hostile_name):
    report = Report(invented("es")[0])
    assert ["Media", "1,2 ≤ FS < 1,5", "18,0", "30,0\N{NO-BREAK SPACE}%"] in report.rows
    assert "Se rellenó un hueco." in report.text
    assert " the " not in before_references(report.text)
    assert f"Sección {hostile_name}" in report.text
    for tag, attributes in report.tags:
        assert tag != "script" and "onerror" not in attributes
        assert attributes.get("src", attributes.get("href", "#")).startswith(("data:", "#"))


def test_chapters_without_results_are_left_out(invented):
    folder, run = invented()
    for path in (folder / "tables").iterdir():
        if path.name != "areas.csv":
            path.unlink()
    shutil.rmtree(folder / "changes")
    (folder / "layers.gpkg").unlink()
    run.changes, run.messages = None, []
    for about in run.scenarios.values():
        about.before = None
    write_run(folder, run)
    chapters = [attributes["id"] for tag, attributes in Report(folder).tags if tag == "h2"]
    assert chapters == ["summary", "signature", "scenarios", "ground", "method", "references", "inputs"]


@pytest.mark.parametrize(("count", "is_cut"), [(40, False), (500, True)])
def test_a_long_table_keeps_its_worst_rows_and_points_to_the_rest(invented, count, is_cut):
    folder, run = invented()
    rows = [
        {"name": f"house {n}", "kind": "", "scenario": name, "class": "Low", "fs": 9 - n / 100, "reach": 0}
        for name in run.scenarios
        for n in range(count)
    ]
    write_table(folder / "tables" / "exposure.csv", list(rows[0]), rows)
    report = Report(folder)
    houses = [row[0] for row in report.rows if row[0].startswith("house")]
    assert houses == [f"house {count - 1 - n}" for n in range(40)]
    assert ("40 of 500 are shown; all are in tables/exposure.csv" in report.text) == is_cut


def test_doubt_is_counted_by_cause_and_class_with_what_would_settle_it(doubted):
    report = Report(doubted()[0])
    first = report.rows.index(["Cause", "High", "Medium", "Low"])
    assert report.rows[first + 1 : first + 6] == [
        ["dry"],
        ["Assumed ground", "0", "0", "4.00"],
        ["Limit of the search", "0", "0", "1.00"],
        ["Edge of the data", "1.00", "0", "0"],
        ["Any cause", "1.00", "0", "4.00"],
    ]
    assert ["dry", "12.0", "18.0", "24.0", "6.00", "5.00", "22.2%"] in report.rows
    assert "A borehole or trial pit" in report.text and "pond" not in report.text
    assert " the " not in before_references(Report(doubted("es")[0]).text)


def test_assets_in_doubt_are_counted_marked_and_listed_however_high_their_fs(doubted):
    folder, run = doubted()
    plain = {"kind": "", "class": "Low", "fs": 2, "reach": 0, "analysed": "all", "doubt": ""}
    assets = [plain | {"name": f"house {n}"} for n in range(50)]
    assets += [plain | {"name": "school", "fs": 9, "doubt": "gap edge"}]
    assets += [plain | {"name": "road", "class": "High", "fs": 1, "analysed": "part"}]
    rows = [asset | {"scenario": name} for name in run.scenarios for asset in assets]
    write_table(folder / "tables" / "exposure.csv", list(rows[0]), rows)
    total = {"scenario": "dry", "kind": "", "class": "Low", "count": 51, "in_reach": 0, "in_doubt": 1}
    write_table(folder / "tables" / "exposure_totals.csv", list(total), [total])
    report = Report(folder)
    assert ["", "Low, in doubt", "1", "–"] in report.rows
    assert ["school", "", "Low 9.00 ?", "Low 9.00 ?"] in report.rows
    assert ["road", "", "High 1.00 ◐", "High 1.00 ◐"] in report.rows


def test_the_method_states_the_bed_depth_the_finer_cells_and_reach_by_volume(invented):
    folder, run = invented()
    run.settings["analysis"]["bed_depth"], run.solve_cell_size = 85, 2.5
    run.settings["reach"]["travel_angle"] = None
    write_run(folder, run)
    words = Report(folder).text
    assert "buried weak bed85 m" in words and "finer cells of 2.5 m" in words and "Corominas" in words


def test_the_report_and_its_folder_can_lie_apart(invented, tmp_path):
    folder, _ = invented()
    write_report(folder, tmp_path / "apart")
    assert not list(folder.glob("report.*"))
    assert (tmp_path / "apart/report.docx").exists()
    write_report(folder)
    assert (tmp_path / "apart/report.html").read_bytes() == (folder / "report.html").read_bytes()


def test_word_holds_the_same_text_and_pictures_in_real_styles(doubted, hostile_name):
    folder, run = doubted("es")
    run.settings["report"] = {"author": hostile_name, "licence": "00123", "revision": "1.10"}
    write_run(folder, run)
    page, word = Report(folder), WordReport(folder)
    assert letters(word.text) == letters(page.text)
    assert len(word.word.inline_shapes) == sum(tag == "img" for tag, _ in page.tags)
    assert word.styled["Title"] == [hostile_name]
    assert word.styled["Heading1"][:3] == ["Resumen", "Responsabilidad y contenido", "1. Escenarios y mapas"]
    assert word.styled["Heading1"] == word.styled["toc1"]
    assert word.styled["Heading2"][:3] == ["Quién está expuesto", "Qué está en duda", "Qué hacer ahora"]
    assert word.styled["Caption"][0].startswith("Figura 1. ")
    form = next(table for table in word.word.tables if table.cell(0, 0).text == "Autor")
    assert [cell.text for cell in form.columns[1].cells] == [hostile_name, "00123", "1.10", "", ""]
    assert form.cell(4, 0).text == "Firma y sello"
    assert word.word.core_properties.author == hostile_name


def test_text_that_xml_cannot_hold_is_marked_and_breaks_neither_format(invented):
    folder, run = invented()
    odd = 'a\0b\x1bc\ufffe</w:t>"; } </style>&amp;'
    run.name, run.notice, run.scenarios["dry"].description = odd * 12, odd + "\ud800", odd
    run.materials[0].label, run.settings["report"] = odd, {"author": odd, "revision": odd}
    (folder / "run.json").write_text(run.to_json())
    page, word = Report(folder), WordReport(folder)
    assert letters(word.text) == letters(page.text)
    assert word.styled["Title"] == ['a�b�c�</w:t>"; } </style>&amp;' * 12]
    assert (folder / "report.html").read_text(encoding="utf-8").count("</style>") == 1
    with zipfile.ZipFile(folder / "report.docx") as package:
        parts = [etree.fromstring(package.read(name)) for name in package.namelist() if name.endswith(".xml")]
    codes = {code.text.split()[0] for part in parts for code in part.iter("{*}instrText")}
    assert codes == {"PAGE", "NUMPAGES", "SEQ", "TOC"}


def test_a_folder_of_the_first_release_has_its_logs_and_sections_and_claims_no_more_than_it_knows(released):
    page = Report(released)
    for words in ("have no zoning map", "do not mark the ground that is in doubt", "Borehole logs: 01", "Map's lowest"):
        assert words in page.text
    assert letters(WordReport(released).text) == letters(page.text)


@pytest.mark.skipif(not (shutil.which("chromium") and shutil.which("pdftotext")), reason="needs Chromium and poppler")
def test_a_crowded_summary_prints_on_two_pages(doubted, tmp_path):
    folder, run = doubted("es")
    run.name, run.notice = "Zonificación de las laderas del sector nororiental", "Un aviso largo. " * 20
    run.settings["analysis"]["quality"] = "draft"
    run.settings["ground"]["cover"] = {"unit": "clay", "thickness": {"by": "slope", "least": 1, "most": 3}}
    write_run(folder, run)
    plain = {"class": "High", "fs": 1, "reach": 1}
    rows = [
        plain | {"name": f"Escuela {n} " * 30, "kind": f"tipo {n}", "scenario": name}
        for name in run.scenarios
        for n in range(30)
    ]
    write_table(folder / "tables" / "exposure.csv", list(rows[0]), rows)
    write_report(folder)
    options = "--headless", "--no-sandbox", f"--user-data-dir={tmp_path / 'browser'}", "--print-to-pdf=a.pdf"
    subprocess.run(
        ["chromium", *options, (folder / "report.html").as_uri()], cwd=tmp_path, capture_output=True, check=True
    )
    printed = subprocess.run(["pdftotext", "-l", "3", "a.pdf", "-"], cwd=tmp_path, capture_output=True, check=True)
    first, second, third, _ = printed.stdout.decode().split("\f")
    assert "Figura 1." in first and "Qué hacer ahora" in second and "Firma y sello" in third
