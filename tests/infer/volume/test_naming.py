"""Every paper of a master has a name for the templates, a row and a .rpi."""

import csv

import lxml.html
import pytest

from tests.support import BIB, TEMPLATES, document, fragment

MOTHS = fragment("Moths at night", body=r"See \cite{fenn}.")
TIDES = fragment("Small tides", "Bo Marsh", r"See \cite{marsh}.")
SALT = fragment("On salt", "Olu Fenn")
NEW = fragment("Late news", "Una Vale")
WICKS = r"\title{Wicks}\author{Cy Tarn}\includepdf{pdf/wicks.pdf}"
TITLES = ["Moths at night", "Small tides", "On salt", "Wicks"]
BY_POSITION = TEMPLATES | {"doi_template": "10.5555/n.{position}"}


def write_volume(desk, shared=MOTHS + TIDES, first=""):
    """Two papers that share a file, one with a file of its own, and a joined PDF."""
    body = first + "\\input{one/shared}\n\\input{two/salt}\n" + WICKS
    main = document(body, r"\addbibresource{all.bib}", "book")
    files = {"main.tex": main, "one/shared.tex": shared, "two/salt.tex": SALT, "all.bib": BIB}
    return desk.files({f"v/{name}": text for name, text in files.items()})


def by_position(desk, *papers, **options):
    return desk.convert(*papers, settings=BY_POSITION, fields={"year": "2026"}, **options)


def dois(outcome):
    return dict(zip(outcome.titles, (doi[8:] for doi in outcome["//doi_data/doi"]), strict=True))


def test_names_and_folders(desk):
    outcome = write_volume(desk, MOTHS + TIDES + NEW).volume("v/main.tex")
    assert list(dois(outcome).values()) == ["one.shared", "one.shared-2", "one.shared-3", "two.salt", "pdf.wicks"]


def test_positions_count_from_one_after_the_title_page(desk):
    write_volume(desk, first=r"\title{Night Studies}\author{Una Vale}\maketitle\tableofcontents\includepdf{cover}")
    assert dois(by_position(desk, "v/main.tex")) == dict(zip(TITLES, ["n.1", "n.2", "n.3", "n.4"], strict=True))


@pytest.mark.parametrize("paper", ["paper.rpi", "alone.tex"])
def test_a_paper_with_no_master_has_no_position(desk, paper):
    outcome = by_position(desk.rpi(doi=None).write("alone.tex", document(SALT)), paper)
    [error] = [problem for problem in outcome.problems if problem.severity == "error"]
    assert (outcome.xml, error.code, error.file, "{position}" in error.message) == (None, "missing-field", paper, True)


def test_each_row_keeps_its_paper_alone_and_after_an_insertion(desk):
    assert write_volume(desk).run("init", "--table", "t.csv", "v/main.tex").returncode == 0
    with open("t.csv", encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert [row["# title"] for row in rows] == TITLES
    lines = [f"{row['file']},{row['master']}" for row in rows]
    for number, (title, line) in enumerate(zip(TITLES, lines, strict=True), 1):
        outcome = by_position(desk.write("one.csv", f"file,master\n{line}"), table="one.csv")
        assert (dois(outcome), outcome.said) == ({title: f"n.{number}"}, "")

    desk.write("t.csv", "file,master,doi\n" + "".join(f"{line},10.5555/r{n}\n" for n, line in enumerate(lines)))
    expected = dict(zip(TITLES, ["r0", "r1", "r2", "r3"], strict=True))
    for shared, first in [(NEW + MOTHS + TIDES, ""), (MOTHS + NEW + TIDES, ""), (TIDES + MOTHS, NEW)]:
        assert dois(write_volume(desk, shared, first).volume(table="t.csv")) == expected

    outcome = write_volume(desk, MOTHS + NEW).volume(table="t.csv")
    assert (outcome.xml, outcome.places) == (None, ["t.csv:3: error missing-paper"])


def test_the_row_of_a_file_does_not_pass_to_a_paper_that_is_put_before_its_own(desk):
    desk.write("t.csv", "file,master,doi\nv/one/shared.tex,v/main.tex,10.5555/moths")
    assert dois(write_volume(desk, MOTHS).volume(table="t.csv")) == {"Moths at night": "moths"}
    outcome = write_volume(desk, NEW + MOTHS).volume(table="t.csv")
    assert (outcome.xml, outcome.places) == (None, ["t.csv:2: error missing-paper"])


def test_extracted_files_give_the_same_records_together_and_alone(desk):
    before = by_position(write_volume(desk), "v/main.tex", timestamp="1")
    (desk.folder / "v/pdf").mkdir()
    assert desk.run("extract", "v/main.tex").returncode == 0
    assert by_position(desk, "v/main.tex", timestamp="1").xml == before.xml
    paths = sorted((desk.folder / "v").rglob("*.rpi"))
    alone = [by_position(desk, path) for path in paths]
    assert [dois(outcome) for outcome in alone] == [
        {"Moths at night": "n.1"}, {"Small tides": "n.2"}, {"Wicks": "n.4"}, {"On salt": "n.3"}
    ]  # fmt: skip
    assert [outcome.keys for outcome in alone] == [[["fenn"]], [["marsh"]], [[]], [[]]]

    paths[1].write_text(paths[1].read_text().replace("=Small tides", "=Spring tides"))
    inserted = write_volume(desk, MOTHS + NEW + TIDES).volume("v/main.tex")
    assert inserted.titles == ["Moths at night", "Late news", "Spring tides", "On salt", "Wicks"]
    assert write_volume(desk, MOTHS + NEW).volume("v/main.tex").codes == ["missing-paper"]


def test_the_preview_has_each_paper(desk):
    write_volume(desk).configure()
    assert (
        desk.run("preview", "-c", "config.py", "--set", "year=2026", "-o", "proof.html", "v/main.tex").returncode == 0
    )
    page = lxml.html.fromstring((desk.folder / "proof.html").read_bytes())
    headings = [heading.text_content() for heading in page.xpath("//h2")]
    assert [title for heading in headings for title in TITLES if title in heading] == TITLES


@pytest.mark.parametrize("named", [[], ["main.tex"]])
def test_a_row_for_a_file_stays_with_its_paper_when_the_file_gets_another(desk, named):
    desk.files({"a.tex": fragment("Wicks", "Cy Tarn") + fragment("Moths"), "b.tex": fragment("Tides", "Bo Marsh")})
    desk.write("main.tex", document(r"\input{a}\input{b}"))
    desk.write("t.csv", "file,doi,# title,master\na.tex,10.5555/old,Moths,main.tex\nb.tex,10.5555/b,Tides,main.tex\n")
    outcome = desk.volume(*named, table="t.csv")
    assert dict(zip(outcome.titles, outcome["//doi"], strict=True))["Moths"] == "10.5555/old"
