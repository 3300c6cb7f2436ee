import pytest

from tests.support import values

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
    assert "two.rpi: warning: 10.5555/two now has no licence, and Crossref keeps" in done.stderr
    assert "10.5555/two" not in done.stdout
    assert changed(deposited, "--strict").stdout == ""


def test_a_change_to_the_issue_alone(deposited, schema_errors):
    xml = changed(deposited.rpi(abstract="Text.", **ISSUE | {"issueUrl": "https://example.org/i"})).stdout.encode()
    assert (values(xml, "//resource"), schema_errors(xml)) == (["https://example.org/i"], [])


def test_the_earlier_file_must_be_a_deposit_and_is_kept(deposited):
    assert "[unreadable-file]" in changed(deposited, old=["lost.xml"]).stderr
    assert "[output-is-input]" in changed(deposited.rpi(title="Wicks"), "-o", "old.xml").stderr
