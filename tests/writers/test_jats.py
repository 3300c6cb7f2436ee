from tests.support import FULL_RECORD, SAMPLES, values


def test_the_samples_are_valid_jats(desk, schema_errors):
    desk.rpi(authors="Ida Quill|credit=software|ror=0zzzzz095", month="Spring", articleNumber="e1", **FULL_RECORD)
    done = desk.run("jats", "-c", SAMPLES / "config.py", "-o", "out", "paper", *SAMPLES.glob("*.rpi"))
    files = sorted((desk.folder / "out").iterdir())
    assert (done.returncode, done.stderr, len(files)) == (0, "", 5)
    for file in files:
        xml = file.read_bytes().replace(b"<article ", b'<article xmlns="http://www.ncbi.nlm.nih.gov/JATS1" ')
        xml = xml.replace(b'dtd-version="1.3"', b'dtd-version="1.3d2"')  # Crossref's copy is of the last draft
        assert not schema_errors(xml, "JATS-journalpublishing1-3d2-mathml3"), file.name


def test_front_and_back(desk):
    desk.rpi(title=r"\emph{Lamps}", keywords="moths, $f(a,b)$", abstract="Kept.").bbl("See doi:10.5555/a.")
    desk.write("config.py", (desk.folder / "config.py").read_text() + "omit = ['abstract']")
    xml = desk.run("jats", "-c", "config.py", "paper").stdout.encode()
    assert values(xml, "front//article-title/italic | front//abstract/p") == ["Lamps", "Kept."]
    assert values(xml, "//kwd") == ["moths", "f(a,b)"]
    assert values(xml, "back//mixed-citation | back//pub-id") == ["See doi:10.5555/a.", "10.5555/a"]


def test_several_papers_need_a_folder(desk):
    done = desk.rpi("two", doi="10.5555/two").run("jats", "-c", "config.py", "paper", "two")
    assert (done.returncode, done.stdout) == (2, "")


def test_the_full_record_and_the_rules_of_jats4r(desk):
    authors = "Ida Quill|credit=writing review editing"
    desk.rpi(authors=authors, license="CC0", sponsor="Fund, fundref=100000001", arxiv="2601.01234", **FULL_RECORD)
    xml = desk.run("jats", "-c", "config.py", "paper").stdout.encode()
    assert values(xml, "@dtd-version | @article-type") == ["1.3", "correction"]
    assert values(xml, "//role/@vocab-term | //role/@vocab-identifier") == [
        "Writing – review & editing",
        "https://credit.niso.org/",
    ]
    assert values(xml, "//institution-id") == ["10.13039/100000001"]
    assert values(xml, "//license/license_ref") == ["https://creativecommons.org/publicdomain/zero/1.0/"]
    assert values(xml, "//*[@*[local-name()='href']][not(node())][not(@*[local-name()='title'])]") == []
    assert values(xml, "//pub-date/@publication-format | //history/date/year") == ["electronic", "print", "2025"]
    assert values(xml, "//related-article/@related-article-type") == ["corrected-article", "preprint"]
    assert values(xml, "//trans-title | //issue-id | //page-range") == ["Lampen", "10.5555/issue", "1, 9"]


def test_papers_of_one_name_are_filed_by_folder_or_by_doi(desk):
    desk.rpi("a/main").rpi("b/main", doi="10.5555/b").rpi("b/other", doi="10.5555/c")
    desk.run("jats", "-c", "config.py", "-o", "two", "a", "b/main")
    desk.run("jats", "-c", "config.py", "-o", "three", "a", "b")
    assert sorted(path.name for path in desk.folder.glob("two/*")) == ["a.xml", "b.xml"]
    assert sorted(path.name for path in desk.folder.glob("three/*"))[0] == "10.5555%2Fb.xml"


def test_permissions_and_citations_as_jats4r_wants_them(desk):
    entries = "@dataset{b, title={Moth Counts}, doi={10.5555/d}} @dataset{c, year=2020}"
    desk.bbl("A book.", "Quill, Moth counts, 2020.", "Some data.").write("own.bib", entries).write(
        "paper.aux", r"\bibdata{own}"
    )
    xml = desk.run("jats", "-c", "config.py", "paper").stdout.encode()
    assert values(xml, "//permissions | //@publication-type | //data-title") == [
        "",
        "other",
        "data",
        "Moth counts",
        "other",
    ]
    assert values(xml, "//mixed-citation")[1] == "Quill, Moth counts, 2020. 10.5555/d"
