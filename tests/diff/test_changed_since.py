import pytest

from tests.support import BOOK, CONFERENCE, SETTINGS, values

ISSUE = {"volume": "1", "month": "6", "issueDoi": "10.5555/1", "issueUrl": "https://example.org/1"}


@pytest.fixture
def deposited(desk):
    desk.rpi(abstract="Text.", **ISSUE).rpi("two", doi="10.5555/two", volume="1", month="7", license="CC0")
    return desk.write("old.xml", desk.convert("paper", "two", timestamp="20200101000000123").xml)


def changed(desk, *more, old=("old.xml",), command="ltx2crossref"):
    earlier = [f"--changed-since={name}" for name in old]
    return desk.run("-c", "config.py", *earlier, "paper", "two", *more, command=command)


def test_with_no_change_nothing_is_written(deposited):
    done = changed(deposited, "-o", "new.xml")
    assert (done.returncode, done.stderr) == (0, "Nothing has changed, so nothing was written.\n")
    assert not (deposited.folder / "new.xml").exists()


@pytest.mark.parametrize("command", ["ltx2crossref", "ltx2crossrefxml"])
def test_only_new_and_changed_papers_with_a_larger_timestamp(deposited, command):
    deposited.rpi(title="Wicks", abstract="Text.", **ISSUE).rpi("three", doi="10.5555/three")
    xml = changed(deposited, "three", command=command).stdout.encode()
    assert values(xml, "//journal_article/doi_data/doi") == ["10.5555/three", "10.5555/lamps"]
    assert values(xml, "//journal_issue//month") == []  # the unchanged paper is of another month
    [timestamp] = set(values(xml, "//timestamp"))
    assert (len(timestamp), int(timestamp) > 20200101000000123) == (17, True)


def test_a_stated_timestamp_that_is_too_low(deposited):
    done = changed(deposited.rpi(title="Wicks", abstract="Text.", **ISSUE), "--timestamp", "1")
    assert values(done.stdout.encode(), "head/timestamp") == ["20200101000000124"]
    assert "[stale-timestamp]" in done.stderr


def test_the_later_file_wins(deposited):
    deposited.write("fix.xml", changed(deposited.rpi(title="Wicks", abstract="Text.", **ISSUE)).stdout)
    assert changed(deposited, old=["old.xml", "fix.xml"]).stdout == ""
    assert "Wicks" in changed(deposited, old=["fix.xml", "old.xml"]).stdout


def test_what_would_be_erased_or_kept_is_said(deposited):
    done = changed(deposited.rpi(**ISSUE).rpi("two", doi="10.5555/two", volume="1", month="7"))
    assert 'paper.rpi: warning: depositing 10.5555/lamps will erase its abstract "Text."' in done.stderr
    assert "two.rpi: warning: 10.5555/two no longer has the licence" in done.stderr
    assert "10.5555/two" not in done.stdout
    assert changed(deposited, "--strict").stdout == ""


def test_a_change_to_the_issue_alone(deposited, schema_errors):
    xml = changed(deposited.rpi(abstract="Text.", **ISSUE | {"issueUrl": "https://example.org/i"})).stdout.encode()
    assert (values(xml, "//resource"), schema_errors(xml)) == (["https://example.org/i"], [])


def test_the_earlier_file_must_be_a_deposit_and_is_kept(deposited):
    assert "[unreadable-file]" in changed(deposited, old=["lost.xml"]).stderr
    assert "[output-is-input]" in changed(deposited.rpi(title="Wicks"), "-o", "old.xml").stderr


def configure(desk, settings):
    return desk.write("config.py", "".join(f"{name} = {value!r}\n" for name, value in (SETTINGS | settings).items()))


CROSSMARK = {"crossmark_policy": "10.5555/policy"}
JOURNAL = {"journal_doi": "10.5555/journal", "journal_url": "https://example.org/"}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("before", "after", "settings", "stays", "element"),
    [
        (
            {"related": "references 10.5555/a"},
            {"related": "references 10.5555/b"},
            [{}, {}],
            "references 10.5555/a",
            "rel:program",
        ),
        (
            {"related": "references 10.5555/a", "arxiv": "2601.01234"},
            {"arxiv": "2601.01234"},
            [{}, {}],
            "references 10.5555/a",
            "rel:program",
        ),
        (
            {"sponsor": "Fund, grantid=1"},
            {"sponsor": "Fund, grantid=2"},
            [CROSSMARK] * 2,
            "Fund (grant 1)",
            "crossmark",
        ),
        ({"sponsor": "Fund"}, {"sponsor": "Trust"}, [{}, CROSSMARK], "Fund", "fr:program"),
        ({"license": "https://a.example/"}, {"license": "CC0"}, [CROSSMARK, {}], "https://a.example/", "crossmark"),
        (
            {"pdfUrl": "https://a.example/"},
            {"pdfUrl": "https://b.example/"},
            [{}, {}],
            "https://a.example/",
            'collection property="text-mining"',
        ),
    ],
)
def test_what_a_correction_leaves_behind(desk, before, after, settings, stays, element):
    desk.rpi("two", doi="10.5555/two").rpi(**before).write(
        "old.xml", desk.convert("paper", "two", settings=settings[0]).xml
    )
    done = changed(configure(desk.rpi(**after), settings[1]))
    told = desk.write("fix.xml", done.stdout).run("diff", "old.xml", "fix.xml").stdout
    assert "10.5555/lamps" in done.stdout
    for said in (done.stderr, told, changed(desk, old=["old.xml", "fix.xml"]).stderr):
        assert (f'"{stays}' in said, f"an empty <{element}/>" in said, "erase" in said) == (True, True, False)


def test_a_replaced_licence_outside_crossmark_leaves_nothing_behind(deposited):
    done = changed(deposited.rpi("two", doi="10.5555/two", volume="1", month="7", license="CC-BY-4.0"))
    assert ("10.5555/two" in done.stdout, "warning" in done.stderr) == (True, False)


def test_the_journals_doi_is_no_part_of_a_paper(desk):
    desk.write("old.xml", desk.convert(settings=JOURNAL).xml).rpi("two", doi="10.5555/two", year="2025")
    done = changed(configure(desk, JOURNAL))
    assert (values(done.stdout.encode(), "//doi"), "warning" in done.stderr) == (
        ["10.5555/journal", "10.5555/two"],
        False,
    )


def test_a_volume(desk, schema_errors):
    desk.rpi("two", doi="10.5555/two").write("old.xml", desk.convert("paper", "two", settings=BOOK).xml)
    assert changed(configure(desk, BOOK)).stdout == ""
    xml = changed(configure(desk, BOOK | {"volume_url": "https://example.org/moved"})).stdout.encode()
    assert (values(xml, "//doi"), schema_errors(xml)) == (["10.5555/night"], [])
    assert len(values(changed(configure(desk, BOOK | {"publisher": "Wick"})).stdout.encode(), "//doi")) == 3
    done = changed(configure(desk, CONFERENCE))
    assert (done.returncode, done.stderr.count("[kind-differs]")) == (1, 3)
