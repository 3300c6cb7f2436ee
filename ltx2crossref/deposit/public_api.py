"""Crossref's public API, which needs no login. Whatever it sends is untrusted."""

import json
import re
import time
from collections.abc import Collection, Iterator, Sequence
from typing import Any, NamedTuple, Self
from urllib.parse import quote, urlencode

import httpx

from ..core.decoding import MEGABYTE, parse_xml
from ..core.diagnostics import Failure
from ..core.places import NOWHERE
from ..diff.deposit_reader import records_in
from ..diff.facts import Record, Records
from ..diff.recognition import Description, titles_differ
from .connecting import LONGEST_PAUSE, http_client, pause_after
from .target import PUBLIC_API
from .works import Work, read_work, texts_in

LARGEST_REPLY = 30 * MEGABYTE
_TIMEOUT = 30  # seconds of silence
_LONGEST_REPLY_TIME = 120
_PAUSES = (1, 2, 4)  # seconds before each further try
_TEMPORARY_ERRORS = (429, 500, 502, 503, 504)
_MOST_IN_A_BATCH = 40
_MOST_FOUND = 5  # works, in a search for a title
_LONGEST_FILTER = 3000  # characters, once encoded
_RESOLVER = "https://doi.org"


class _Reply(NamedTuple):
    """The HTTP status and the body of an answer."""

    status: int
    body: bytes


class PublicApi:
    """A client for the API that keeps to its rate limits. Each method raises a Failure if it gets no answer."""

    def __init__(self, base: str, contact: str) -> None:
        self._base = base
        self._query = {"mailto": contact} if "@" in contact else {}
        self._http = http_client(base, _TIMEOUT)
        # Lists and single works are limited apart. Until the server states its limit, it is one a second.
        self._intervals = {True: 1.0, False: 1.0}
        self._last_request = float("-inf")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._http.close()

    def registered(self, doi: str) -> Record | None:
        """Return the record that Crossref holds for the DOI, or None."""
        reply = self._get(f"/works/{_encoded(doi)}/transform/application/vnd.crossref.unixsd+xml")
        if reply.status == httpx.codes.NOT_FOUND:
            return None
        try:
            root = parse_xml(self._body(reply), "reply")
        except Failure:
            root = None
        if root is None or root.getroottree().docinfo.doctype or root.find(".//{*}query") is None:
            status = "" if reply.status == 200 else f" (HTTP {reply.status})"
            raise self._failure(f"its answer about {doi} is not a record{status}")
        if root.find(".//{*}query[@status='unresolved']") is not None:
            return None
        records = records_in(root)
        if not (record := records.get(doi.lower()) or records.get(root.findtext(".//{*}query/{*}doi", "").lower())):
            raise self._failure(f"its answer about {doi} does not hold that DOI")
        return record

    def registered_with_title(self, paper: Description, known: Collection[str]) -> Records:
        """Search the paper's DOI prefix for its title, and return the records that are not `known` yet."""
        prefix = paper.doi.partition("/")[0]
        query = {"query.bibliographic": paper.title[:300], "filter": f"prefix:{prefix}", "rows": str(_MOST_FOUND)}
        reply = self._get("/works", **query)
        items = None if reply.status in (400, 404) else self._message(reply).get("items")
        works = map(read_work, items if isinstance(items, list) else [])
        dois = [work.doi for work in works if not titles_differ([paper.title], work.titles)]
        wanted = [doi for doi in dois if doi.startswith(f"{prefix}/") and doi not in known]
        return {doi: record for doi in wanted if (record := self.registered(doi))}

    def works(self, dois: Sequence[str]) -> dict[str, Work]:
        """Look up a batch of DOIs in one request, and return the works by DOI in lower case.

        This finds no alias, and no DOI with a comma.
        """
        if not (plain := [doi for doi in dois if "," not in doi]):
            return {}
        reply = self._get("/works", filter=",".join(f"doi:{doi}" for doi in plain), rows=str(len(plain)))
        if reply.status == httpx.codes.BAD_REQUEST:  # one odd DOI can spoil the filter
            return {}
        items = self._message(reply).get("items")
        if not isinstance(items, list):
            raise self._failure("its answer is not a list of works")
        return {work.doi: work for work in map(read_work, items)}

    def work(self, doi: str) -> Work | None:
        """Return the work with that DOI, or None if Crossref does not have it."""
        reply = self._get(f"/works/{_encoded(doi)}")
        return None if reply.status in (400, 404) else read_work(self._message(reply))

    def exists(self, doi: str) -> bool:
        """Return whether any agency has the DOI. This is for one that is not among Crossref's works."""
        reply = self._get(f"/works/{_encoded(doi)}/agency")
        if reply.status not in (400, 404):
            if self._body(reply):  # it has been seen to answer yes with no text
                self._message(reply)
            return True
        # Crossref has been seen to deny a real DOI that has brackets, so the resolver has the last word.
        resolver = _RESOLVER if self._base == PUBLIC_API else self._base
        reply = self._request(f"{resolver}/ra/{_encoded(doi)}", is_list=False)
        if reply.status in (400, 404):
            return False
        answers = self._json(reply)
        return isinstance(answers, list) and any(isinstance(answer, dict) and "RA" in answer for answer in answers)

    def journal(self, issn: str) -> tuple[str, list[str]] | None:
        """Return the title and the ISSNs of the journal that has this ISSN, or None."""
        reply = self._get(f"/journals/{_encoded(issn)}")
        message = {} if reply.status in (400, 404) else self._message(reply)
        titles = texts_in(message.get("title"))
        return (titles[0], texts_in(message.get("ISSN"))) if titles else None

    def _message(self, reply: _Reply) -> dict[str, Any]:
        envelope = self._json(reply)
        message = envelope.get("message") if isinstance(envelope, dict) else None
        if not isinstance(message, dict):
            raise self._failure("its answer is not what the API sends")
        return message

    def _json(self, reply: _Reply) -> object:
        try:
            return json.loads(self._body(reply))
        except (ValueError, RecursionError):
            raise self._failure("its answer is not JSON") from None

    def _body(self, reply: _Reply) -> bytes:
        if reply.status != httpx.codes.OK:
            raise self._failure(f"HTTP {reply.status}")
        return reply.body

    def _get(self, path: str, **query: str) -> _Reply:
        encoded = urlencode(query | self._query, quote_via=quote)
        return self._request(self._base + path + (encoded and f"?{encoded}"), is_list=bool(query))

    def _request(self, url: str, is_list: bool) -> _Reply:
        for pause in (*_PAUSES, None):
            time.sleep(max(0, self._last_request + self._intervals[is_list] - time.monotonic()))
            try:
                with self._http.stream("GET", url) as response:
                    self._last_request = time.monotonic()
                    reply = _Reply(response.status_code, self._read(response))
            except (httpx.HTTPError, httpx.InvalidURL) as error:
                raise self._failure(str(error)[:200] or "no answer came") from None
            self._intervals[is_list] = _interval(response.headers) or self._intervals[is_list]
            moved = response.next_request and str(response.next_request.url)
            if moved and moved.startswith(f"{self._base}/") and pause:  # a DOI that is an alias of another
                url = moved
            elif reply.status in _TEMPORARY_ERRORS and pause:
                time.sleep(pause_after(response, pause))
            else:
                break
        return reply

    def _read(self, response: httpx.Response) -> bytes:
        body = bytearray()
        for part in response.iter_bytes():
            body += part
            if len(body) > LARGEST_REPLY:
                raise self._failure(f"its answer is larger than {LARGEST_REPLY // MEGABYTE} MB")
            if time.monotonic() - self._last_request > _LONGEST_REPLY_TIME:
                raise self._failure("its answer does not end")
        return bytes(body)

    def _failure(self, reason: str) -> Failure:
        statement = f"{self._base} could not be asked ({reason})"
        return Failure(NOWHERE, "not-checked", statement, "check the network and the address, or try again later")


def batches(dois: Sequence[str]) -> Iterator[list[str]]:
    """Split the DOIs into groups that each fit into one request."""
    batch: list[str] = []
    for doi in dois:
        if len(batch) == _MOST_IN_A_BATCH or len(quote(",doi:".join([*batch, doi]), safe="")) > _LONGEST_FILTER:
            yield batch
            batch = []
        batch.append(doi)
    if batch:
        yield batch


def _encoded(doi: str) -> str:
    # A part that is only dots would be taken as a step in the path.
    return quote(doi, safe="" if "/." in doi else "/", errors="replace")


def _interval(headers: httpx.Headers) -> float:
    """Return the seconds to leave between requests, or 0 if the headers do not say."""
    limit = re.fullmatch("[1-9][0-9]{0,5}", headers.get("x-rate-limit-limit", ""))
    period = re.fullmatch("([0-9]{1,5})(ms|s|m|h)?", headers.get("x-rate-limit-interval", ""))
    if not limit or not period:
        return 0
    seconds = int(period[1]) * {"ms": 0.001, "m": 60, "h": 3600}.get(period[2], 1)
    return min(seconds / int(limit[0]), LONGEST_PAUSE)
