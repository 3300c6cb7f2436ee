import json
import shutil

import pytest
from lxml import etree

from ltx2crossref.core.schemas import SCHEMAS
from ltx2crossref.diff.comparing import compare
from ltx2crossref.diff.deposit_reader import records_in
from ltx2crossref.diff.wording import lines_about
from tests.stand_in import crossref
from tests.support import BOOK, CONFERENCE, FULL_RECORD, values

EVERYTHING = {"crossmark_policy": "10.5555/policy", "journal_doi": "10.5555/j", "journal_url": "https://example.org/"}
IDA = "Ida Quill|orcid=0000-0002-1825-0097|affiliation=Lumen University|department=Optics|city=Oslo"


def said(old, new):
    differences = compare(*(records_in(etree.fromstring(xml)) for xml in (old, new)))
    return [line.strip() for line in lines_about(differences)][1:-1]


@pytest.mark.parametrize(
    ("before", "after", "expected"),
    [
        ({}, {"title": "Wicks"}, 'title changes from "Lamps" to "Wicks"'),
        ({}, {"title": r"\emph{Lamps}"}, "title changes only in its emphasis, formulas or paragraphs"),
        ({}, {"month": "6"}, 'print date changes from "2026" to "2026-06"'),
        ({}, {"volume": "4"}, 'volume is new: "4"'),
        ({"abstract": "Text."}, {}, 'abstract will be erased: "Text."'),
        ({"authors": r"Bo Marsh \and Ida Quill"}, {}, 'author 1 will be erased: "Marsh, Bo"'),
        ({"authors": "{Ida Quill}"}, {}, 'author 1 changes from "Ida Quill" to "Quill, Ida"'),
        ({"authors": IDA}, {}, 'author 1 (Quill, Ida), ORCID will be erased: "https://orcid.org/0000-0002-1825-0097"'),
        ({"sponsor": "Fund"}, {}, 'funder is absent, and Crossref keeps what it has: "Fund"'),
        ({"sponsor": "Fund, grantid=1"}, {"sponsor": "Fund"}, 'funder (Fund), grant will be erased: "1"'),
        (
            {"authors": r"Bo Marsh \and Ida Quill"},
            {"authors": r"Ida Quill \and Bo Marsh"},
            'order of the authors changes from "Marsh, Bo; Quill, Ida" to "Quill, Ida; Marsh, Bo"',
        ),
        (
            {"abstract": "a " * 90 + "cat" + " b" * 90},
            {"abstract": "a " * 90 + "dog" + " b" * 90},
            'abstract changes from "...{0}cat{1}..." to "...{0}dog{1}..."'.format(" a" * 12 + " ", " b" * 12 + " "),
        ),
    ],
)
def test_the_words(desk, before, after, expected):
    assert expected in said(*(desk.rpi(**fields).convert(markup=True).xml for fields in (before, after)))


def test_references(desk):
    old = desk.bbl("First book.", "A second one, 1999.", "Third.").convert().xml
    new = desk.bbl("A second one, 2001.", "Third.", "Fourth.").convert().xml
    assert said(old, new) == [
        'reference 1 changes from "A second one, 1999." to "A second one, 2001."',
        'reference 1 will be erased: "First book."',
        'reference 3 is new: "Fourth."',
    ]
    (desk.folder / "paper.bbl").unlink()
    without = desk.convert().xml
    assert said(old, without)[0] == 'reference list is absent, and Crossref keeps what it has: "3 references"'
    emptied = without.replace(b"</doi_data>", b"</doi_data><citation_list/>")
    assert said(old, emptied) == ['reference list will be erased: "3 references"']


@pytest.mark.parametrize("version", SCHEMAS)
def test_what_is_no_change(desk, version):
    desk.rpi(authors=IDA, title="Café", month="6", abstract=r"\emph{A} $x^2$", **FULL_RECORD).bbl("A book.")
    desk.write("paper.aux", r"\bibdata{own}").write("own.bib", "@book{a, title={A book}, year=1999}")
    old = desk.convert(settings=EVERYTHING, timestamp="1").xml
    new = desk.convert(settings=EVERYTHING, schema=version, batch_id="other").xml
    for plain, other in [
        ("é", "e&#x301;"),
        ('key="', 'key="x'),
        (">06<", ">6<"),
        ("\n ", "\n\t"),
        ("/lamps</d", "/LAMPS</d"),
    ]:
        new = new.replace(plain.encode(), other.encode())
    for default in (b' publication_type="full_text"', b' media_type="print"'):
        new = new.replace(default, b"")
    assert said(old, new) == []


def test_the_command(desk):
    desk.write("old.xml", desk.rpi("two", doi="10.5555/two").convert("paper", "two").xml)
    desk.write("new.xml", desk.rpi(title="Wicks\u202e").rpi("two", doi="10.5555/3").convert("paper", "two").xml)
    assert desk.run("diff", "old.xml", "old.xml").returncode == 0
    done = desk.run("diff", "old.xml", "new.xml")
    assert (done.returncode, "\u202e" in done.stdout) == (1, False)
    assert done.stdout.endswith("3 DOIs: 1 new, 1 changed, 1 absent\n")
    records = json.loads(desk.run("diff", "--format", "json", "old.xml", "new.xml").stdout)["records"]
    assert [record["status"] for record in records] == ["changed", "new", "absent"]
    assert records[0]["changes"] == [{"field": "title", "change": "changed", "old": "Lamps", "new": "Wicks\u202e"}]
    for arguments in (
        ["old.xml", "lost.xml"],
        ["paper.rpi", "new.xml"],
        ["old.xml", "new.xml", "--api-url=http://127.0.0.1"],
    ):
        assert desk.run("diff", *arguments).returncode == 2


@pytest.mark.slow
def test_one_file_is_compared_with_what_is_registered_less_what_crossref_added(desk):
    xml = desk.rpi(title=r"\emph{Lamps}.").bbl("A book.").convert(markup=True).xml
    added = xml.replace(b"</citation>", b'<doi provider="crossref">10.5555/b</doi></citation>')
    with crossref() as server:
        desk.write("new.xml", xml)
        assert desk.run("diff", "new.xml", "--api-url", server.url).stdout.endswith("1 DOI: 1 new\n")
        server.registry.register(added.replace(b"</i>", b"</i>\n  "))
        assert desk.run("diff", "new.xml", "--api-url", server.url).returncode == 0
        assert server.requests[0].endswith("?mailto=doi%40example.org")
        server.api_faults = [403]
        assert desk.run("diff", "new.xml", "--api-url", server.url).returncode == 2


def test_crossrefs_real_records(shared):
    replies = map(json.loads, (shared / "corpus/crossref-replies/responses.jsonl").read_text("utf-8").splitlines())
    bodies = [reply["body"] for reply in replies if "unixsd" in reply["url"] and reply["status"] == 200]
    assert len(bodies) == 3
    for body in bodies:
        doi, timestamp = values(body.encode(), "//query/doi | //crm-item[@name='deposit-timestamp']")
        record = records_in(etree.fromstring(body.encode()))[doi.lower()]
        assert (record.timestamp, record.title) == (int(timestamp), values(body.encode(), "//titles/title")[0])
        own_dois = values(body.encode(), "//citation/doi[not(@provider='crossref')]")
        assert sum("DOI" in item.details for item in record.lists["reference"]) == len(own_dois)


def test_one_changed_address_in_a_real_issue(desk, shared, perl, schema_errors):
    shutil.copytree(shared / "corpus/tugboat/tb139", desk.folder / "issue", copy_function=shutil.copyfile)
    convert = ["-c", shared / "corpus/tugboat/journal.cfg", "--rpi-is-xml", "issue"]
    desk.run(*convert, "-o", "old.xml")
    paper = desk.folder / "issue/tb139beet.rpi"
    paper.write_text(paper.read_text().replace("tb139beet.html", "moved.html"))
    desk.run(*convert, "-o", "new.xml")
    _, change, total = desk.run("diff", "old.xml", "new.xml").stdout.splitlines()
    assert (change.split()[:2], "1 changed" in total) == (["address", "changes"], True)
    xml = desk.run(*convert, "--changed-since", "old.xml").stdout.encode()
    assert (values(xml, "//doi_data/doi"), schema_errors(xml)) == (["10.47397/tb/45-1/tb139beet"], [])


def with_references(desk, *citations):
    listed = "".join(f'<citation key="k">{citation}</citation>' for citation in citations)
    return desk.convert().xml.replace(b"</doi_data>", f"</doi_data><citation_list>{listed}</citation_list>".encode())


def test_references_are_paired_by_doi_then_text_then_tags(desk):
    text, tags = "<unstructured_citation>{}</unstructured_citation>".format, "<volume>4</volume><cYear>1999</cYear>"
    old = with_references(desk, "<doi>10.5555/A</doi>", text("Salt."), tags)
    new = with_references(
        desk,
        text("Wicks."),
        text("Lamps.") + "<doi>10.5555/a</doi>",
        text("Salt.") + "<doi>10.5555/s</doi>",
        text("Tides.") + tags,
    )
    assert said(old, new) == ['reference 1 is new: "Wicks."', "3 references only gain (text: 2, DOI: 1)"]
    [difference] = compare(*(records_in(etree.fromstring(xml)) for xml in (old, new)))
    assert [(change.field, change.new) for change in difference.changes[1:]] == [
        ("reference 2, text", "Lamps."), ("reference 3, DOI", "10.5555/s"), ("reference 4, text", "Tides."),
    ]  # fmt: skip


def test_a_person_becomes_an_organization(desk):
    old, new = (desk.rpi(authors=name).convert().xml for name in ("Mothwatch", "|organization|Mothwatch"))
    assert said(old, new) == ['author 1 (Mothwatch), type changes from "person" to "organization"']


def test_a_volumes_own_facts_and_the_kind_of_record(desk):
    old = desk.convert(settings=BOOK).xml
    lines = said(old, desk.convert(settings=BOOK | {"publisher": "Wick Press", "editors": "Olu Fenn"}).xml)
    assert lines.count('publisher changes from "Lantern Press" to "Wick Press"') == 2
    assert 'editor 2 will be erased: "Moth Club"' in lines
    lines = said(old, desk.convert(settings=CONFERENCE).xml)
    assert 'kind of work changes from "chapter" to "conference paper"' in lines
    assert "a DOI cannot change its kind" in lines[-1]


def test_what_is_said_of_an_address_or_a_sequence_only_changes(desk):
    new = desk.rpi(pdfUrl="https://example.org/a.pdf").convert().xml
    old = new.replace(b"application/pdf", b"text/html").replace(b'"first"', b'"additional"')
    assert said(old, new) == [
        'author 1 (Quill, Ida), sequence changes from "additional" to "usual"',
        'full text for text mining (https://example.org/a.pdf), format changes from "text/html" to "application/pdf"',
    ]


def test_several_earlier_deposits_count_in_the_order_of_their_timestamps(desk):
    desk.write("first.xml", desk.convert(timestamp="1").xml).rpi(title="Wicks").rpi("two", doi="10.5555/two")
    desk.files({"later.xml": desk.convert(timestamp="2").xml, "two.xml": desk.convert("two").xml})
    desk.write("new.xml", desk.convert("paper", "two").xml)
    done = desk.run("diff", "later.xml", "two.xml", "first.xml", "new.xml")
    assert (done.returncode, done.stdout) == (0, "2 DOIs: 2 unchanged\n")


@pytest.mark.parametrize("kind", [b"doi", b"uri"])
def test_a_relations_doi_as_an_address_is_the_same_relation(desk, kind):
    new = desk.rpi(related="references 10.5555/data").convert().xml
    old = new.replace(b'"doi">10.5555/data', b'"%s">https://doi.org/10.5555/Data' % kind)
    assert (old != new, said(old, new)) == (True, [])


def test_references_that_only_gain_are_summed_up(desk):
    old = desk.bbl("Salt.", "Tides.", "Wicks and lamps. doi:10.5555/w").convert().xml
    new = desk.bbl("Salt. doi:10.5555/s", "Tides. doi:10.5555/t", "Wicks and lamps.").convert().xml
    lines = said(old, new)
    assert [line.split()[1].strip(",") for line in lines[:-1]] == ["3", "3"]
    assert lines[-1] == "2 references only gain (text: 2, DOI: 2)"
