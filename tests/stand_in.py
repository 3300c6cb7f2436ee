"""A server on loopback that follows Crossref's documented upload protocol and public API, faults included.

To try the commands against it:  python -m tests.stand_in
"""

import contextlib
import email
import email.policy
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

from lxml import etree
from lxml.builder import E

from tests.stand_in_api import Registry

USER, PASSWORD = "lantern", "s3cret&<word>"


@contextlib.contextmanager
def serving(handler):
    server = ThreadingHTTPServer(("127.0.0.1", 0), handler)
    server.url = f"http://127.0.0.1:{server.server_port}"
    threading.Thread(target=server.serve_forever, kwargs={"poll_interval": 0.01}, daemon=True).start()
    try:
        yield server
    finally:
        server.shutdown()
        server.server_close()


@contextlib.contextmanager
def crossref():
    with serving(_Handler) as server:
        server.requests = []  # the path of each
        server.files = {}
        server.refusals = {}  # by file, the same as `results`
        # What to do to the coming uploads: a status, a (status, body), "lose", "keep silently"
        # or "keep with an error".
        server.faults = []
        server.pending = []  # the statuses of the coming logs, before the result
        server.log_is_down = False
        server.log_faults = []  # the same as `faults`, for the coming requests for a log
        server.results = {}  # by DOI: the status and message, where not Success
        server.registry = Registry()
        server.api_faults = []  # the same for the API, with "lose" for a closed connection
        server.api_headers = {"x-rate-limit-limit": "1000", "x-rate-limit-interval": "1s"}
        yield server


class _Handler(BaseHTTPRequestHandler):
    def log_message(self, *_):
        pass

    def do_GET(self):
        self.server.requests.append(self.path)
        address = urlsplit(self.path)
        fault = self.server.api_faults.pop(0) if self.server.api_faults else None
        if fault != "lose":
            reply = fault or self.server.registry.reply(address.path, dict(parse_qsl(address.query)))
            self._answer(*(reply if isinstance(reply, tuple) else (reply, "Busy")), headers=self.server.api_headers)

    def do_POST(self):
        self.server.requests.append(self.path)
        body = self.rfile.read(int(self.headers["Content-Length"]))
        if self.path == "/servlet/deposit":
            self._deposit(body)
        elif self.server.log_faults:
            self._answer(*self.server.log_faults.pop(0))
        elif self.path == "/servlet/submissionDownload" and not self.server.log_is_down:
            self._log(dict(parse_qsl(body.decode())))
        else:
            self._answer(404, "Not found")

    def _deposit(self, body):
        head = f"Content-Type: {self.headers['Content-Type']}\r\n\r\n".encode()
        message = email.message_from_bytes(head + body, policy=email.policy.HTTP)
        parts = {part.get_param("name", header="content-disposition"): part for part in message.iter_parts()}
        login = [parts[name].get_content() for name in ("operation", "login_id", "login_passwd")]
        fault = self.server.faults.pop(0) if self.server.faults else None
        if login != ["doMDUpload", USER, PASSWORD]:
            self._answer(401, "<h2>FAILURE</h2><p>Wrong credentials.</p>")
            return
        if fault in (None, "keep silently", "keep with an error"):
            name, data = parts["fname"].get_filename(), parts["fname"].get_payload(decode=True)
            self.server.files[name] = data
            self.server.refusals[name] = self.server.registry.register(data)
        if fault is None:
            self._answer(200, "<html><h2>SUCCESS</h2><p>Your batch submission was successfully received.</p></html>")
        elif fault == "keep with an error":
            self._answer(502, "Bad gateway")
        elif isinstance(fault, str):
            self.rfile.read(1)  # no answer, until the client gives up
        else:
            self._answer(*(fault if isinstance(fault, tuple) else (fault, "Busy")))

    def _log(self, fields):
        if [fields.get(name) for name in ("usr", "pwd", "type")] != [USER, PASSWORD, "result"]:
            self._answer(401, "FAILURE")
            return
        data = self.server.files.get(fields["file_name"])
        status = "unknown_submission" if data is None else (self.server.pending or ["completed"]).pop(0)
        log = E.doi_batch_diagnostic(E.submission_id("0" if data is None else "7"), status=status)
        if status == "completed":
            for doi in etree.fromstring(data).iterfind(".//{*}doi_data/{*}doi"):
                results = self.server.refusals[fields["file_name"]] | self.server.results
                result, message = results.get(doi.text, ("Success", "Successfully added"))
                log.append(E.record_diagnostic(E.doi(doi.text), E.msg(message), status=result))
        self._answer(200, etree.tostring(log, encoding="unicode"))

    def _answer(self, status, text, headers=None):
        self.send_response(status)
        for name, value in (headers or {}).items():
            self.send_header(name, value)
        self.send_header("Content-Length", str(len(text.encode())))
        self.send_header("Retry-After", "0")
        self.send_header("Location", "/elsewhere")
        self.end_headers()
        with contextlib.suppress(ConnectionError):  # the client may have had enough
            self.wfile.write(text.encode())


if __name__ == "__main__":
    with crossref() as running:
        print(f"export CROSSREF_USER={USER} CROSSREF_PASSWORD='{PASSWORD}'")
        print(f"Give --url {running.url} to deposit and status, and --api-url {running.url} to check and diff.")
        input("Press Enter to stop.\n")
