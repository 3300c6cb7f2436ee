import csv
import tempfile

import openpyxl
import pytest

from ltx2crossref.core.diagnostics import Failure
from ltx2crossref.writers.new_table import new_table


def rows(desk, *arguments):
    done = desk.run("init", "--table", "t.csv", "-c", "config.py", *arguments)
    assert done.returncode == 0, done.stderr
    return list(csv.DictReader((desk.folder / "t.csv").read_text("utf-8-sig").splitlines()))


def test_the_dois_of_a_template_are_written_if_they_are_sure(desk):
    desk.configure('doi_template = "10.5555/{year}.{startpage}"').rpi(doi=None, startpage="3").rpi("own")
    desk.rpi("none", doi=None).rpi("a", doi=None, startpage="9").rpi("b", doi=None, startpage="9")
    found = [row["doi"] for row in rows(desk, "paper", "own", "none", "a", "b")]
    assert found == ["10.5555/2026.3", "10.5555/lamps", "", "", ""]


def test_no_formula_hides_behind_an_invisible_character(desk):
    assert rows(desk.rpi(title="\u200d=1+1"), "paper")[0]["# title"].startswith("'")
    desk.write("t.xlsx", new_table([{"# title": "\u200d=1+1", "doi": "=A1", "year": "#N/A"}], "t.xlsx"))
    assert {cell.data_type for cell in openpyxl.load_workbook("t.xlsx").active[2] if cell.value} == {"s"}


def test_a_workbook_keeps_no_break_spaces_and_joiners(desk):
    desk.rpi(name := "a\xa0b\u200cc")
    assert desk.run("init", "--table", "t.xlsx", name + ".rpi").returncode == 0
    assert desk.convert(table="t.xlsx").titles == ["Lamps"]


def test_a_workbook_with_no_room_for_its_temporary_file(monkeypatch, tmp_path):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "absent"))
    with pytest.raises(Failure, match="cannot-write"):
        new_table([{"doi": "10.5555/a"}], "t.xlsx")
