"""A server on loopback that follows Crossref's documented upload protocol, faults included.

To try the commands against it:  python -m tests.stand_in
"""

import contextlib
import email
import email.policy
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl

from lxml import etree
from lxml.builder import E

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
        # What to do to the coming uploads: a status, a (status, body), "lose" or "keep silently".
        server.faults = []
        server.pending = []  # the statuses of the coming logs, before the result
        server.log_is_down = False
        server.results = {}  # by DOI: the status and message, where not Success
        yield server


class _Handler(BaseHTTPRequestHandler):
    def log_message(self, *_):
        pass

    def do_POST(self):
        self.server.requests.append(self.path)
        body = self.rfile.read(int(self.headers["Content-Length"]))
        if self.path == "/servlet/deposit":
            self._deposit(body)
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
        if fault in (None, "keep silently"):
            self.server.files[parts["fname"].get_filename()] = parts["fname"].get_payload(decode=True)
        if fault is None:
            self._answer(200, "<html><h2>SUCCESS</h2><p>Your batch submission was successfully received.</p></html>")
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
                result, message = self.server.results.get(doi.text, ("Success", "Successfully added"))
                log.append(E.record_diagnostic(E.doi(doi.text), E.msg(message), status=result))
        self._answer(200, etree.tostring(log, encoding="unicode"))

    def _answer(self, status, text):
        self.send_response(status)
        self.send_header("Content-Length", str(len(text.encode())))
        self.send_header("Retry-After", "0")
        self.send_header("Location", "/elsewhere")
        self.end_headers()
        self.wfile.write(text.encode())


if __name__ == "__main__":
    with crossref() as running:
        print(f"export CROSSREF_USER={USER} CROSSREF_PASSWORD='{PASSWORD}'  # then deposit with --url {running.url}")
        input("Press Enter to stop.\n")
