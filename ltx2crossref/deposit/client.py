"""Uploads a deposit over HTTP, and asks for its log."""

import re
import time
from collections.abc import Callable
from html import escape
from typing import Self
from urllib.parse import quote_plus

import httpx

from ..core.decoding import parse_xml
from ..core.diagnostics import Failure
from ..core.places import NOWHERE
from .connecting import http_client, pause_after
from .deposit_file import DepositFile
from .log import UNKNOWN, Log, read_log
from .target import Target

_PAUSES = (1, 2, 4, 8)  # seconds before each further try
_BUSY = (429, 503)
_TEMPORARY_ERRORS = (500, 502, 504)
_Files = dict[str, tuple[str, bytes, str]]  # for each field, the file's name, content and media type


class _NoAnswerError(Exception):
    """The request may or may not have arrived."""


class Client:
    """A connection to a deposit server, with the user's login."""

    def __init__(self, target: Target, user: str, password: str, timeout: float, notify: Callable[[str], None]) -> None:
        self._base = target.base
        self._user, self._password = user, password
        self._notify = notify
        # Redirects are not followed, and loopback bypasses proxies: either would hand the password on.
        self._http = http_client(target.base, timeout)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._http.close()

    def upload(self, deposit_file: DepositFile) -> None:
        """Upload the file, and return once it is in Crossref's queue."""
        fields = {"operation": "doMDUpload", "login_id": self._user, "login_passwd": self._password}
        for _ in range(2):
            try:
                response = self._post(
                    "deposit", fields, {"fname": (deposit_file.name, deposit_file.data, "application/xml")}
                )
            except _NoAnswerError:
                self._notify("No answer came; asking whether the file arrived.")
                if self._has_arrived(deposit_file.name):
                    return
                continue
            if "FAILURE" in response.text or not re.search("SUCCESS|successfully received", response.text):
                raise self._refusal("the server did not accept the file", response)
            return
        raise _uncertain_upload(deposit_file.name)

    def _has_arrived(self, name: str) -> bool:
        # A file that has just arrived can be unknown for a moment.
        for pause in (0, *_PAUSES[:2]):
            time.sleep(pause)
            try:
                log = self.log(name)
            except Failure:
                log = None
            if log is None:
                raise _uncertain_upload(name)
            if log.status != UNKNOWN:
                return True
        return False

    def log(self, name: str) -> Log | None:
        """Return the upload's log as it stands, or None if no answer came."""
        fields = {"usr": self._user, "pwd": self._password, "type": "result", "file_name": name}
        try:
            response = self._post("submissionDownload", fields, busy_is_no_answer=True)
        except _NoAnswerError:
            return None
        try:
            root = parse_xml(response.content, "log")
        except Failure:
            root = None
        if root is None or not str(root.tag).endswith("doi_batch_diagnostic"):
            raise self._refusal("the answer is not a submission log", response)
        return read_log(root, self._redacted)

    def _post(
        self, servlet: str, fields: dict[str, str], files: _Files | None = None, busy_is_no_answer: bool = False
    ) -> httpx.Response:
        """Send a request, and return its answer only if that is a success."""
        response = self._post_while_busy(servlet, fields, files)
        if response.status_code in _TEMPORARY_ERRORS or (response.is_success and not response.content.strip()):
            raise _NoAnswerError
        if response.status_code in _BUSY and busy_is_no_answer:
            raise _NoAnswerError
        if response.status_code == httpx.codes.UNAUTHORIZED:
            hint = (
                "check CROSSREF_USER and CROSSREF_PASSWORD: both are case-sensitive, "
                "and a personal login is written as email/role"
            )
            raise Failure(NOWHERE, "login-refused", "the login was refused (HTTP 401)", hint)
        if response.status_code != httpx.codes.OK:
            raise self._refusal("the request failed", response)
        return response

    def _post_while_busy(self, servlet: str, fields: dict[str, str], files: _Files | None) -> httpx.Response:
        """Send a request, and send it again after a pause for as long as the server is busy."""
        for pause in (*_PAUSES, None):
            try:
                response = self._http.post(f"{self._base}/servlet/{servlet}", data=fields, files=files)
            except (httpx.ConnectError, httpx.ConnectTimeout, httpx.ProxyError, httpx.InvalidURL) as error:
                statement = f"cannot reach {self._base} ({self._redacted(str(error))})"
                raise Failure(NOWHERE, "no-connection", statement, "check the network and the address") from None
            except httpx.HTTPError:
                raise _NoAnswerError from None
            if response.status_code not in _BUSY or pause is None:
                break
            pause = pause_after(response, pause)
            self._notify(f"The server is busy (HTTP {response.status_code}); trying again in {pause} s.")
            time.sleep(pause)
        return response

    def _refusal(self, what: str, response: httpx.Response) -> Failure:
        words = " ".join(re.sub("<[^<>]*>", " ", self._redacted(response.text)).split())[:300]
        hint = "try again later" if response.status_code in _BUSY else "check the target, or ask Crossref's support"
        return Failure(NOWHERE, "server-refused", f'{what} (HTTP {response.status_code}: "{words}")', hint)

    def _redacted(self, text: str) -> str:
        """Hide the login and the password, which a server may repeat in its answer."""
        for secret in (self._password, self._user):
            for form in (secret, escape(secret), escape(secret, quote=False), quote_plus(secret)):
                if secret == self._password and len(form) > 3:
                    text = text.replace(form, "***")
                else:  # a role is often the start of the journal's name
                    text = re.sub(rf"(?<!\w){re.escape(form)}(?!\w)", "***", text)
        return text


def _uncertain_upload(name: str) -> Failure:
    statement = "no answer came, and the file may have arrived"
    return Failure(NOWHERE, "no-answer", statement, f"before sending it again, run: ltx2crossref status {name}")
