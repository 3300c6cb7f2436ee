import json
import time

import pytest

from ltx2crossref.checks.online import check_online
from ltx2crossref.core.diagnostics import Report
from ltx2crossref.core.messages import render
from ltx2crossref.deposit import public_api
from ltx2crossref.pipeline import Options, run
from tests.stand_in import crossref
from tests.support import BOOK, CONFERENCE, SETTINGS, Outcome

WORK = {
    "DOI": "10.5555/tides",
    "type": "journal-article",
    "title": ["Tides &amp; <i>Harbours</i> of the North"],
    "container-title": ["Journal of Marine Results"],
    "author": [{"family": "Fennel"}],
    "issued": {"date-parts": [[1999]]},
    "volume": "12",
    "page": "345-350",
}


@pytest.fixture
def pauses(monkeypatch):
    slept = []
    monkeypatch.setattr(time, "sleep", slept.append)
    return slept


@pytest.fixture
def server(pauses):
    with crossref() as running:
        running.registry.works["10.5555/tides"] = dict(WORK)
        yield running


def online(server, *papers, **settings):
    batch, report = run(papers or ["paper"], SETTINGS | settings, Options(timestamp="20260101000000")), Report()
    check_online(batch.articles, batch.settings, server.url, report, lambda text: None)
    return Outcome((None, render(report.diagnostics)))


def register(desk, server, timestamp="1", settings=None, **fields):
    server.registry.register(desk.rpi("old", **fields).convert("old", timestamp=timestamp, settings=settings).xml)


def test_the_command_and_no_request_without_the_option(desk, server):
    register(desk, server, title="On Something Else")
    assert desk.run("check", "-c", "config.py", "paper").returncode == 0
    assert desk.run("check", "-c", "config.py", "--api-url", server.url, "paper").returncode == 2
    assert server.requests == []
    done = desk.run("check", "-c", "config.py", "--online", "--api-url", server.url, "paper")
    assert done.stderr.startswith('paper.rpi:4: error: 10.5555/lamps is registered for another paper, "On Something')
    assert (done.returncode, all("mailto=doi%40example.org" in path for path in server.requests)) == (1, True)


@pytest.mark.parametrize(
    ("registered", "is_taken"),
    [
        ({}, False),
        ({"title": "Lamsp", "authors": "Ida Quil"}, False),
        ({"paperUrl": "https://example.org/old", "startpage": "2"}, False),
        ({"paperUrl": "https://example.org/old", "year": "2025", "startpage": "2"}, True),
        ({"paperUrl": "https://example.org/old", "authors": "Bo Marsh"}, True),
        ({"paperUrl": "https://example.org/old", "title": "Lamps II", "startpage": "9"}, True),
    ],
)
def test_a_correction_is_told_from_another_paper(desk, server, registered, is_taken):
    register(desk.rpi(startpage="1"), server, **{"startpage": "1"} | registered)
    assert online(server).codes == ["doi-taken"] * is_taken


@pytest.mark.parametrize(("theirs", "advice"), [("20260101000000", "20260101000001"), ("1" * 17, "20260101000000000")])
def test_the_timestamp(desk, server, theirs, advice):
    register(desk, server, theirs)
    assert online(server).said.endswith(f"give --timestamp {advice} [stale-timestamp]")


@pytest.mark.parametrize("doi", ["10.5555/lamps", "10.5555/earlier"])
def test_the_journal(desk, server, doi):
    register(desk, server, settings={"full_title": "The Invented Results"}, doi=doi, title=doi[8:])
    outcome = online(server, eissn="2049-3649")
    assert outcome.codes == ["journal-differs"] * 2
    assert '"The Invented Results"' in outcome.said
    assert "not with 2049-3649" in outcome.said


def test_the_journals_doi(desk, server):
    journal = {"journal_doi": "10.5555/journal", "journal_url": "https://example.org/"}
    register(desk, server, settings=journal)
    assert online(server, **journal).codes == []
    outcome = online(server, **journal | {"journal_doi": "10.5555/other"})
    assert outcome.codes == ["journal-differs"]
    assert "the journal's DOI is registered as 10.5555/journal" in outcome.said


def test_related_and_updated_dois(desk, server):
    desk.rpi("two", doi="10.5555/two", related="references 10.48550/arXiv.2601.01234")
    desk.rpi(related="references 10.5555/lost\n%related=references 10.5555/two", updates="erratum 10.5555/gone")
    assert online(server, "paper", "two").places == [f"paper.rpi:{line}: warning unknown-doi" for line in (8, 6)]


@pytest.mark.parametrize(
    ("reference", "codes"),
    [
        ("T. Fennel, Tides and harbours of the north, 1999. doi:10.5555/TIDES", []),
        ("T. Fennel, J. Mar. Res. 12, 345 (1999). doi:10.5555/tides", []),
        ("T. Fenel, J. Mar. Res. 12, 345 (1999). doi:10.5555/tides", []),
        ("Data set. doi:10.5555/tides", []),
        ("B. Marsh, The colour of night, Lantern Press, 1999. doi:10.5555/tides", ["other-work"]),
        ("B. Marsh, A preprint. doi:10.48550/arXiv.2601.01234", []),
        ("B. Marsh, A book. doi:10.5555/lost", ["unknown-doi"]),
        ("B. Marsh, A book. doi:10.5555/odd(1)2", []),
    ],
)
def test_references(desk, server, reference, codes):
    server.registry.only_at_resolver.add("10.5555/odd(1)2")
    desk.bbl(reference)
    assert online(server).places == [f"paper.bbl:2: warning {code}" for code in codes]


def test_a_retracted_work_may_be_cited_by_its_notice(desk, server):
    server.registry.works["10.5555/tides"]["updated-by"] = [{"DOI": "10.5555/sorry", "type": "retraction"}]
    desk.bbl("T. Fennel, 1999. doi:10.5555/tides")
    assert "is retracted (see 10.5555/sorry)" in online(server).said
    desk.rpi(updates="retraction 10.5555/tides")
    assert online(server).codes == []


def test_batches_and_the_rate(desk, server, pauses):
    dois = [f"10.5555/{number}" for number in range(90)]
    server.registry.works |= {doi: {"DOI": doi} for doi in [*dois, "10.5555/a,b"]}
    desk.rpi(related="references 10.5555/a,b")
    server.api_headers = {"x-rate-limit-limit": "2", "x-rate-limit-interval": "100s"}
    desk.write("paper.bbl", "".join(f"\\bibitem{{k{n}}} A book. \\doi{{{doi}}}\n" for n, doi in enumerate(dois * 2)))
    assert online(server).codes == []
    assert sum("filter=doi" in path for path in server.requests) == 3
    assert len(server.requests) == 7
    assert 25 < pauses[-1] <= 50


@pytest.mark.parametrize("faults", [[429, 503], [500], [None, None, (400, "{}")]])
def test_passing_trouble(desk, server, faults):
    desk.bbl("B. Marsh, The colour of night, Lantern Press, 2001. doi:10.5555/tides")
    server.api_faults = list(faults)
    assert online(server).codes == ["other-work"]


@pytest.mark.parametrize("position", range(4))
@pytest.mark.parametrize(
    "faults",
    [["lose"], [403], [301], [500] * 4, [429] * 4, [(200, "x" * 2000)]],
    ids=["closed", "blocked", "redirected", "broken", "busy", "large"],
)
def test_a_failure_is_one_warning(desk, server, monkeypatch, position, faults):
    monkeypatch.setattr(public_api, "LARGEST_REPLY", 1000)
    desk.bbl("A book. doi:10.5555/lost", "Another. doi:10.5555/lost2")
    server.api_faults = [None] * position + (faults * 4 if faults == [301] else faults)
    assert online(server).places == [":0: warning not-checked"]


@pytest.mark.parametrize("position", range(6))
@pytest.mark.parametrize("body", ["", "<p>Sign in</p>", "[]", '{"message": []}', "[" * 100_000], ids=range(5))
def test_an_answer_that_is_none(desk, server, position, body):
    desk.bbl("A book. doi:10.5555/lost")
    server.api_faults = [None] * position + [(200, body)]
    is_a_yes = (position, body) == (5, "")  # to the question for a DOI's agency
    assert online(server).codes == ([] if is_a_yes else ["not-checked"])


def test_a_server_that_is_gone_is_no_pass(desk):
    with crossref() as gone:
        pass
    done = desk.run("check", "-c", "config.py", "--online", "--api-url", gone.url, "paper")
    assert (done.returncode, done.stderr.count("warning"), "[not-checked]" in done.stderr) == (1, 1, True)


@pytest.mark.parametrize("odd", [None, 7, "\x1b[31m", [None], [[None]], {"date-parts": [["٣", None]]}, [{"family": 1}]])
def test_any_value_in_a_work(desk, server, odd):
    desk.bbl("B. Marsh, The colour of night, Lantern Press, 2001. doi:10.5555/tides")
    for key in [*list(WORK)[1:], "updated-by"]:
        server.registry.works["10.5555/tides"] = WORK | {key: odd}
        outcome = online(server)
        assert (outcome.codes, "\x1b" in outcome.said) == (["other-work"], False)


def test_crossrefs_real_replies(desk, server, shared):
    folder = shared / "corpus/crossref-replies"
    works = [json.loads(line) for line in (folder / "works.jsonl").read_text("utf-8").splitlines()]
    server.registry.works = {work["DOI"]: work for work in works}
    for reply in map(json.loads, (folder / "responses.jsonl").read_text("utf-8").splitlines()):
        if "unixsd" in reply["url"] and reply["status"] == 200:
            server.registry.xml[reply["url"].split("/works/")[1].split("/transform")[0]] = reply["body"]
    titled = [work for work in works if work.get("author") and work["DOI"].replace("/", "").replace(".", "").isalnum()]
    items = (f"\\bibitem{{k{n}}} Z. Zyx, Qwerty on asdf, Nowhere, 1401. doi:{w['DOI']}\n" for n, w in enumerate(titled))
    desk.rpi(doi="10.7554/eLife.01567").write("paper.bbl", "".join(items))
    codes = online(server).codes
    assert (codes, len(titled) > 30) == (["doi-taken", *["other-work"] * len(titled)], True)


def test_a_paper_is_known_by_any_of_its_titles(desk, server):
    register(desk, server, title="Las polillas de noche", translatedTitle="Lamps")
    assert online(server).codes == []


def test_an_alias_is_asked_for_singly_and_a_partial_retraction_is_called_so(desk, server):
    server.registry.aliases["10.5555/alias"] = "10.5555/tides"
    server.registry.works["10.5555/tides"]["updated-by"] = [{"DOI": "10.5555/sorry", "type": "partial_retraction"}]
    desk.bbl("T. Fennel, 1999. doi:10.5555/alias", "B. Marsh, The colour of night, Lantern Press. doi:10.5555/alias")
    outcome = online(server)
    assert outcome.codes == ["retracted-work", "other-work"]
    assert "10.5555/alias is partially retracted (see 10.5555/sorry)" in outcome.said


@pytest.mark.parametrize(
    ("before", "now", "places"),
    [
        (BOOK, BOOK, []),
        (CONFERENCE, CONFERENCE, []),
        ({}, BOOK, ["paper.rpi:4: error kind-differs", "configuration:0: warning kind-differs"]),
        (BOOK, {}, ["paper.rpi:4: error kind-differs"]),
        (BOOK, CONFERENCE, ["paper.rpi:4: error kind-differs", "configuration:0: error kind-differs"]),
        (BOOK, BOOK | {"volume_title": "Night Insect"}, ["configuration:0: warning journal-differs"]),
        (BOOK, BOOK | {"isbn": "0-8044-2957-X"}, ["configuration:0: warning journal-differs"]),
        (BOOK, BOOK | {"volume_doi": "10.5555/lamps2"}, ["configuration:0: warning journal-differs"]),
        (
            BOOK | {"volume_title": "Harbours"},
            BOOK,
            ["configuration:0: error doi-taken", "configuration:0: warning journal-differs"],
        ),
    ],
)
def test_a_doi_keeps_its_kind_and_a_volume_its_title(desk, server, before, now, places):
    register(desk, server, settings=before)
    assert online(server, **now).places == places


def test_a_registered_paper_does_not_get_a_second_doi(desk, server):
    register(desk, server, title="Lamps of the north pier", doi="10.5555/first")
    desk.rpi(title="Lamps of the north pier")
    outcome = online(server)
    assert outcome.places == ["paper.rpi:4: warning second-doi"]
    assert "give it 10.5555/first" in outcome.said
    desk.write("new.xml", desk.convert().xml)
    done = desk.run("diff", "new.xml", "--api-url", server.url)
    assert ("[second-doi]" in done.stdout.splitlines()[0], "absent" in done.stdout) == (True, False)
