"""What the stand-in has registered, and how Crossref's public API would tell of it."""

import copy
import json
from urllib.parse import unquote

from lxml import etree
from lxml.builder import E

NOT_FOUND = (404, "Resource not found.")
XML_FORM = "/transform/application/vnd.crossref.unixsd+xml"


class Registry:
    """Each table is by DOI in lower case."""

    def __init__(self):
        self.xml = {}
        self.timestamps = {}
        self.works = {}
        self.journals = {}  # by ISSN
        self.agencies = {"10.48550/arxiv.2601.01234": "datacite"}
        self.only_at_resolver = set()
        self.aliases = {}

    def register(self, deposit):
        """Return the result for each DOI that is refused."""
        root = etree.fromstring(deposit)
        timestamp = int(root.findtext("{*}head/{*}timestamp"))
        refusals = {}
        for data in root.iter("{*}doi_data"):
            doi = data.findtext("{*}doi")
            if timestamp <= self.timestamps.get(doi.lower(), 0):
                reason = f"submitted version: {timestamp} is less or equal to previously submitted version"
                refusals[doi] = ("Failure", f"Record not processed because {reason}")
            else:
                self._keep(doi, data.getparent(), timestamp)
        return refusals

    def _keep(self, doi, record, timestamp):
        journal = next(record.iterancestors("{*}journal", "{*}conference", "{*}book"))
        parts = [part for part in journal if part is record or not part.tag.endswith(("_article", "_paper", "_item"))]
        body = E.doi_record(E.crossref(E(journal.tag, *map(copy.deepcopy, parts), **journal.attrib)))
        query = E.query(E.doi(doi), E("crm-item", str(timestamp), name="deposit-timestamp"), body, status="resolved")
        self.xml[doi.lower()] = etree.tostring(E.crossref_result(E.query_result(E.body(query))), encoding="unicode")
        self.timestamps[doi.lower()] = timestamp
        self.works[doi.lower()] = {
            "DOI": doi.lower(),
            "type": "journal-article",
            "title": ["".join(title.itertext()) for title in record.iterfind("{*}titles/{*}title")],
            "author": [{"family": surname.text} for surname in record.iter("{*}surname")],
            "issued": {"date-parts": [[int(year.text)] for year in record.iterfind("{*}publication_date/{*}year")]},
        }
        issns = [issn.text for issn in journal.iterfind("{*}journal_metadata/{*}issn")]
        self.journals |= {issn: {"title": journal.findtext(".//{*}full_title"), "ISSN": issns} for issn in issns}

    def reply(self, path, query):
        route, _, rest = unquote(path)[1:].partition("/")
        doi = rest.lower()
        if route == "journals":
            return _message(self.journals.get(rest))
        if route == "ra":
            exists = doi in self.only_at_resolver
            return 200, json.dumps(
                [{"DOI": rest, **({"RA": "Crossref"} if exists else {"status": "DOI does not exist"})}]
            )
        if route != "works":
            return NOT_FOUND
        if title := query.get("query.bibliographic"):
            words = set(title.lower().split())
            found = [work for work in self.works.values() if any(w in str(work.get("title")).lower() for w in words)]
            return _message({"items": found[: int(query["rows"])]})
        if not doi:
            wanted = [part.removeprefix("doi:").lower() for part in query.get("filter", "").split(",")]
            items = [self.works[name] for name in wanted if name in self.works]
            return _message({"items": items[: int(query.get("rows", 20))]})
        if doi.endswith(XML_FORM):
            return (200, xml) if (xml := self.xml.get(doi.removesuffix(XML_FORM))) else NOT_FOUND
        if doi.endswith("/agency"):
            doi = doi.removesuffix("/agency")
            agency = "crossref" if doi in self.works else self.agencies.get(doi)
            return _message(agency and {"DOI": doi, "agency": {"id": agency}})
        return _message(self.works.get(self.aliases.get(doi, doi)))


def _message(message):
    return (200, json.dumps({"status": "ok", "message": message})) if message else NOT_FOUND
