"""The DOI that arXiv gives each of its papers. It is not that of the version in a journal or a book."""

import re

from .entry import UNDEFINED_STRING, Entry

_IDENTIFIER = (
    r"(?:([0-9]{2}(?:0[1-9]|1[0-2])\.[0-9]{4,5})|([a-z]+(?:-[a-z]+)?)(?:\.[A-Za-z-]{2,})?(/[0-9]{7}))(?![0-9])"
)
_LABEL = r"(?i:ar[xχ]iv(?:\.org/(?:abs|pdf)/|[\s:.~]*(?:preprint|e-?prints?)?[\s:~]*)|abs/)"
_ARCHIVE_ALONE = (
    rf"(?i)(?:ar[xχ]iv(?:\.org)?|corr|e-?prints?|pre-?prints?|abs|https?|v\d+|\[[\w.-]+\]|{_IDENTIFIER}|[\W_])*+"
)
_NAMES_A_SOURCE = "journal journaltitle booktitle maintitle publisher school isbn issn".split()
_MAY_HOLD_THE_ID = "journal journaltitle volume number eid pages note howpublished url eprint arxivid arxiv doi".split()
_IS_PUBLISHED = r"(?i)appear|accept|publish|in press|\bproc|\bconf|\bj\.|journal|\bvol|\d+,? *\(\d{4}\)|\d--?\d"
_TYPES = "article misc online electronic www unpublished preprint techreport report".split()
_MARKUP = re.compile(rf"\\(?:url|texttt|href)|[{{}}{UNDEFINED_STRING}]")


def preprint_doi(entry: Entry) -> str:
    """For an entry that is only a preprint."""
    if entry.type not in _TYPES:
        return ""
    texts = {name: _MARKUP.sub("", field.text) for name, field in entry.fields.items()}
    archive = (texts.get("archiveprefix") or texts.get("eprinttype") or "arxiv").lower()
    labelled = " ".join(texts.get(name, "") for name in _MAY_HOLD_THE_ID)
    labelled += "".join(f" arXiv:{texts.get(name)}" for name in ("eprint", "arxivid", "arxiv") if archive == "arxiv")
    ids = {new or subject + number for new, subject, number in re.findall(_LABEL + _IDENTIFIER, labelled)}
    if len(ids) != 1:
        return ""
    names_a_source = not all(re.fullmatch(_ARCHIVE_ALONE, texts.get(name, "")) for name in _NAMES_A_SOURCE)
    notes = re.sub(r"\S*://\S*", "", " ".join(texts.get(name, "") for name in ("note", "howpublished", "addendum")))
    return "" if names_a_source or re.search(_IS_PUBLISHED, notes) else f"10.48550/arXiv.{ids.pop()}"
