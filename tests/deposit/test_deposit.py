import re
import time

import pytest

from ltx2crossref.core.diagnostics import Failure, UsageError
from ltx2crossref.deposit.client import Client
from ltx2crossref.deposit.deposit_file import read_deposit_file
from ltx2crossref.deposit.target import choose_target
from tests.stand_in import PASSWORD, USER, crossref

LOGIN = {"CROSSREF_USER": USER, "CROSSREF_PASSWORD": PASSWORD}
UPLOAD, LOG = "/servlet/deposit", "/servlet/submissionDownload"


@pytest.fixture
def server(desk):
    desk.write("deposit.xml", desk.rpi("two", doi="10.5555/two").convert("paper", "two").xml)
    with crossref() as running:
        yield running


def deposit(desk, server, *more, env=LOGIN):
    done = desk.run("deposit", "deposit.xml", "--url", server.url, *more, env=env)
    assert "s3cret" not in done.stdout + done.stderr
    assert "Traceback" not in done.stderr
    return done


def test_an_upload_is_queued_under_a_new_name_and_its_log_can_be_asked_for(desk, server):
    first, second = (re.search(r"Uploading as (\S+)", deposit(desk, server).stdout)[1] for _ in range(2))
    assert server.files == dict.fromkeys([first, second], (desk.folder / "deposit.xml").read_bytes())
    assert first != second
    assert "less or equal" in desk.run("status", second, "--url", server.url, env=LOGIN).stdout
    done = desk.run("status", first, "--url", server.url, env=LOGIN)
    assert (done.returncode, done.stderr) == (0, "")
    assert "10.5555/two: Success" in done.stdout


def test_wait_polls_until_the_log_is_final(desk, server):
    server.pending = ["unknown_submission"]
    done = deposit(desk, server, "--wait")
    assert (done.returncode, done.stderr, server.requests) == (0, "", [UPLOAD, LOG, LOG])


@pytest.mark.parametrize("fault", [(500, "Oops"), (502, "Bad gateway"), (200, ""), (504, "")])
def test_waiting_outlasts_passing_trouble(desk, server, fault):
    server.log_faults = [fault]
    done = deposit(desk, server, "--wait")
    assert (done.returncode, done.stderr, server.requests) == (0, "", [UPLOAD, LOG, LOG])


def test_wait_has_a_time_limit(desk, server):
    server.pending = ["queued"]
    done = deposit(desk, server, "--wait", "--time-limit", "0")
    assert (done.returncode, "ltx2crossref status deposit-" in done.stderr) == (1, True)


def test_the_status_of_an_unknown_name(desk, server):
    done = desk.run("status", "typo.xml", "--url", server.url, "--no-wait", env=LOGIN)
    assert (done.returncode, "[unknown-submission]" in done.stderr) == (1, True)


@pytest.mark.parametrize(
    ("result", "message", "advice", "status"),
    [
        ("Failure", "Record not processed because submitted version: 1 is less or equal to previous", "--timestamp", 1),
        ("Failure", 'ISSN "20493630" has already been assigned to a different title', "Set issn", 1),
        ("Failure", "Title does not match\x9b31m", "Set full_title", 1),
        ("Warning", "Added with conflict", "same metadata", 0),
    ],
)
def test_each_record_of_a_completed_batch_counts_and_is_explained(desk, server, result, message, advice, status):
    server.results["10.5555/two"] = (result, message)
    done = deposit(desk, server, "--wait")
    assert (done.returncode, advice in done.stdout) == (status, True)
    assert "10.5555/lamps: Success" in done.stdout
    assert "\x9b" not in done.stdout


@pytest.mark.parametrize(
    ("faults", "status", "uploads"),
    [
        ([429, 503], 0, 3),
        ([503] * 9, 1, 5),
        ([307], 1, 1),
        ([(200, f"<h2>FAILURE</h2> for {PASSWORD}")], 1, 1),
        ([(200, "<p>Please sign in to this network</p>")], 1, 1),
    ],
)
def test_what_is_tried_again(desk, server, faults, status, uploads):
    server.faults = list(faults)
    assert (deposit(desk, server).returncode, server.requests) == (status, [UPLOAD] * uploads)


def test_a_refused_login_is_never_tried_again(desk, server):
    done = deposit(desk, server, env=LOGIN | {"CROSSREF_USER": "other"})
    assert (done.returncode, "[login-refused]" in done.stderr, server.requests) == (1, True, [UPLOAD])


@pytest.mark.parametrize(
    ("faults", "requests", "arrives"),
    [
        (["keep silently"], [UPLOAD, LOG], True),
        (["lose"], [UPLOAD, LOG, LOG, LOG, UPLOAD], True),
        (["keep with an error"], [UPLOAD, LOG], True),
        ([500], [UPLOAD, LOG, LOG, LOG, UPLOAD], True),
        ([(200, "")], [UPLOAD, LOG, LOG, LOG, UPLOAD], True),
        (["lose", "lose"], [UPLOAD, LOG, LOG, LOG] * 2, False),
    ],
)
def test_after_a_time_out_the_log_is_asked_before_sending_again(server, monkeypatch, faults, requests, arrives):
    monkeypatch.setattr(time, "sleep", lambda _: None)
    server.faults = list(faults)
    with Client(choose_target(False, False, server.url), USER, PASSWORD, 1, print) as client:
        if arrives:
            client.upload(read_deposit_file("deposit.xml"))
        else:
            with pytest.raises(Failure, match="no-answer"):
                client.upload(read_deposit_file("deposit.xml"))
    assert server.requests == requests


def test_nothing_is_sent_again_while_the_log_cannot_be_had(server):
    server.faults, server.log_is_down = ["lose"], True
    client = Client(choose_target(False, False, server.url), USER, PASSWORD, 1, print)
    with client, pytest.raises(Failure, match="no-answer"):
        client.upload(read_deposit_file("deposit.xml"))
    assert server.requests == [UPLOAD, LOG]


def test_a_server_that_is_gone(desk):
    desk.write("deposit.xml", desk.convert().xml)
    with crossref() as gone:
        pass
    assert "[no-connection]" in deposit(desk, gone).stderr


@pytest.mark.parametrize(
    ("change", "code"),
    [
        (lambda xml: xml[:-20], "bad-xml"),
        (lambda xml: xml.replace(b"Invented Results", b"FULL TITLE"), "placeholder"),
        (lambda xml: xml + b" " * 10_000_000, "deposit-too-large"),
    ],
)
def test_a_file_that_is_not_sent(desk, server, change, code):
    desk.write("deposit.xml", change((desk.folder / "deposit.xml").read_bytes()))
    done = deposit(desk, server)
    assert (done.returncode, f"[{code}]" in done.stderr, server.requests) == (1, True, [])


def test_a_dry_run_needs_no_login_and_sends_nothing(desk, server):
    done = deposit(desk, server, "--dry-run", env={})
    assert (done.returncode, "10.5555/two" in done.stdout, server.requests) == (0, True, [])
    assert "[no-login]" in deposit(desk, server, env={}).stderr


@pytest.mark.parametrize(
    ("options", "answer", "code"),
    [([], "n\n", "not-confirmed"), ([], "", "not-confirmed"), ([], "y\n", "no-login"), (["--yes"], "", "no-login")],
)
def test_production_shows_the_dois_and_asks_first(desk, server, options, answer, code):
    # With no login set, even a yes stops before any connection is made.
    done = desk.run("deposit", "deposit.xml", "--production", *options, stdin=answer)
    assert "https://example.org/lamps" in done.stdout
    assert (done.returncode, f"[{code}]" in done.stderr) == (1, True)


@pytest.mark.parametrize(
    "choice",
    [
        (False, False, None), (True, True, None), (False, False, "http://example.org"),
        (False, False, "http://127.0.0.1.example.org"), (False, False, "https://me:s3cret@example.org"),
        (False, False, "example.org"), (False, False, "https://example.org:x"),
    ],
)  # fmt: skip
def test_a_target_that_is_refused(choice):
    with pytest.raises(UsageError) as error:
        choose_target(*choice)
    assert "s3cret" not in str(error.value)


def test_production_is_known_by_its_address_too():
    assert choose_target(False, False, "https://doi.crossref.org/").is_production
    assert choose_target(True, False, None) == ("https://test.crossref.org", False)
