import json

import pytest

MOTHS, TIDES = "The moths of the pier,Ida Quill", "Small tides in winter,Bo Marsh"


def deposit(desk, name, *rows):
    """Each row is a title, authors and an issue, and gets the DOI of its position."""
    lines = (f"10.5555/{n},https://example.org/{n},2026,{row}" for n, row in enumerate(rows, 1) if row)
    desk.write(f"{name}.csv", "doi,url,year,title,authors,issue\n" + "\n".join(lines))
    return desk.write(f"{name}.xml", desk.convert(table=f"{name}.csv", timestamp="1").xml)


@pytest.mark.parametrize(
    ("old", "new", "moved"),
    [
        ([MOTHS, TIDES], [TIDES], [("1", "10.5555/2", "The moths of the pier")]),
        ([MOTHS], ["", MOTHS], [("2", "10.5555/1", "")]),
        ([MOTHS], ["", MOTHS.replace("moths", "mohts")], [("2", "10.5555/1", "")]),
        ([MOTHS], [TIDES], [("1", "", "The moths of the pier")]),
        ([MOTHS, "Salt on the wing,Ida Quill"], ["Salt on the wing,Ida Quill"], [("1", "10.5555/2", MOTHS[:21])]),
        (["Book review,Ida Quill"], ["Book review,Bo Marsh"], [("1", "", "Book review")]),
        ([MOTHS], ["Untitled no more,Ida Quill"], []),
        ([MOTHS], ["The moths of the pier,Bo Marsh"], []),
        (["Moths of the pier I,Ida Quill"], ["", "Moths of the pier II,Ida Quill"], []),
        (["The lamplighter's corner,Ida Quill,1"], ["", "The lamplighter's corner,Ida Quill,2"], []),
    ],
)
def test_diff_reports_a_doi_that_moves(desk, old, new, moved):
    deposit(deposit(desk, "old", *old), "new", *new)
    found = json.loads(desk.run("diff", "--format=json", "old.xml", "new.xml").stdout).get("moved", [])
    assert [(one["doi"][8:], one["registered_doi"], one["registered_title"]) for one in found] == moved


def test_the_warning_names_both_papers_and_the_doi_to_keep(desk):
    deposit(deposit(desk, "old", MOTHS, TIDES), "new", TIDES)
    said = desk.run("-c", "config.py", "--changed-since=old.xml", "--table=new.csv").stderr.splitlines()[0]
    assert all(part in said for part in ["new.csv:2", "The moths", "Small tides", "give it 10.5555/2", "[doi-taken]"])
    assert "[doi-taken]" in desk.run("diff", "old.xml", "new.xml").stdout.splitlines()[0]
