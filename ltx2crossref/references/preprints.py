"""Recognizes entries that are preprints, and makes the DOI that arXiv gives to its own."""

import re

from ..core.markup import UNDEFINED_STRING
from .dois import is_about_another_work
from .entry import Entry

_IDENTIFIER = (
    r"(?:([0-9]{2}(?:0[1-9]|1[0-2])\.[0-9]{4,5})|([a-z]+(?:-[a-z]+)?)(?:\.[A-Za-z-]{2,})?(/[0-9]{7}))(?![0-9])"
)
_LABEL = r"(?i:ar[xχ]iv(?:\.org/(?:abs|pdf)/|[\s:.~]*(?:preprint|e-?prints?)?[\s:~]*)|abs/)"
_ARCHIVES = r"""(?x: ar[xχ]iv(?:\.org)? | corr | computing\ research\ repository | ssrn(?:\ electronic\ journal)?
    | (?:bio|med|chem|tech|psy|soc|earth|eng|ecoevo)a?rxiv | research\ square | pre-?prints?
    | (?:iacr\ )?cryptol(?:ogy|\.)\ eprint\ arch(?:ive|\.) )"""
# As in "arXiv preprint arXiv:2101.00001v2", "arXiv:2101.00001 [cs, stat]", "ArXiv Mathematics e-prints" and "bioRxiv"
_ARCHIVE_ALONE = rf"""(?ix) (?: {_ARCHIVES} | (?<=arxiv)[\w\ -]*?e-?prints | (?<=arxiv:)[a-z\ &-]+$ | e-?prints? | abs
    | https? | v\d+ | \[[\w.,:\ -]+\] | {_IDENTIFIER} | available\ at | osf | cornell\ university | \d | [\W_]
    | the\ preprint\ server\ for [\w\ ]+ | doi\.org/\S+ )*+"""
_ARCHIVES_DOI = r"\S*10\.(?:48550/|1101/\d{4}\.|1101/\d{6}$|2139/|21203/|26434/|36227/|312\d\d/)"
_SOURCES = ("journal", "journaltitle", "booktitle", "maintitle")
_PUBLISHERS = ("publisher", "school", "isbn", "issn")
_MAY_HOLD_THE_ID = (
    "journal journaltitle booktitle volume number eid pages howpublished url eprint arxivid arxiv doi".split()
)
_IS_PUBLISHED = r"(?i)appear|accept|publish|in press|\bproc|\bconf|\bj\.|journal|\bvol|\d+,? *\(\d{4}\)|\d--?\d"
_TYPES = "article misc online electronic www unpublished preprint techreport report inproceedings".split()
_MARKUP = re.compile(rf"\\(?:url|texttt|href|emph|textit|em|it)\b|[{{}}{UNDEFINED_STRING}]")
_PREPRINT_WORDS = re.compile(r"(?i)r[xχ]iv|corr\b|abs/|print|ssrn|research (square|repo)|10\.(1101|21203|312)")


def _plain_fields(entry: Entry) -> dict[str, str]:
    """Return the fields without markup, or no fields if nothing suggests a preprint."""
    if entry.type not in _TYPES:
        return {}
    if not _PREPRINT_WORDS.search(" ".join([*entry.fields, *(field.text for field in entry.fields.values())])):
        return {}
    return {name: _MARKUP.sub("", field.text) for name, field in entry.fields.items()}


def _names_only_an_archive(texts: dict[str, str]) -> bool:
    """Return whether the journal or book is only a preprint archive, whatever the publisher and ISSN are."""
    sources = [text for name in _SOURCES if (text := texts.get(name))]
    is_named = re.search(f"(?i){_ARCHIVES}", " ".join(sources))
    return bool(is_named) and all(re.fullmatch(_ARCHIVE_ALONE, text) for text in sources)


def _has_no_other_source(texts: dict[str, str]) -> bool:
    notes = re.sub(r"\S*://\S*", "", " ".join(texts.get(name, "") for name in ("note", "howpublished", "addendum")))
    has_none = all(re.fullmatch(_ARCHIVE_ALONE, texts.get(name, "")) for name in _SOURCES + _PUBLISHERS)
    return (has_none or _names_only_an_archive(texts)) and not re.search(_IS_PUBLISHED, notes)


def _arxiv_ids(texts: dict[str, str]) -> set[str]:
    archive = (texts.get("archiveprefix") or texts.get("eprinttype") or "arxiv").lower()
    labelled = " ".join(texts.get(name, "") for name in _MAY_HOLD_THE_ID)
    labelled += "".join(f" arXiv:{texts.get(name)}" for name in ("eprint", "arxivid", "arxiv") if archive == "arxiv")
    note = texts.get("note", "")
    found = [
        match for match in re.finditer(_LABEL + _IDENTIFIER, note) if not is_about_another_work(note[: match.start()])
    ]
    return {match[1] or match[2] + match[3] for match in (*found, *re.finditer(_LABEL + _IDENTIFIER, labelled))}


def is_preprint(entry: Entry) -> bool:
    """Return whether the entry cites a work in a preprint archive, and not its published version."""
    return bool(texts := _plain_fields(entry)) and _is_preprint(entry.type, texts)


def _is_preprint(kind: str, texts: dict[str, str]) -> bool:
    if _names_only_an_archive(texts):
        return True
    hosts = " ".join(
        texts.get(name, "") for name in ("howpublished", "publisher", "eprinttype", "archiveprefix", "type")
    )
    has_an_archives_doi = re.match(_ARCHIVES_DOI, texts.get("doi", ""))
    has_a_journals_doi = "10." in texts.get("doi", "") and not has_an_archives_doi
    is_in_an_archive = has_an_archives_doi or _arxiv_ids(texts) or re.search(rf"(?i)\b{_ARCHIVES}\b", hosts)
    return bool(is_in_an_archive) and _has_no_other_source(texts) and not has_a_journals_doi and kind != "inproceedings"


def preprint_doi(entry: Entry) -> str:
    """Return the arXiv DOI of an entry that is only a preprint, or "". A published version has another DOI."""
    ids = _arxiv_ids(texts) if (texts := _plain_fields(entry)) else set()
    is_only_there = len(ids) == 1 and _has_no_other_source(texts) and _is_preprint(entry.type, texts)
    return f"10.48550/arXiv.{ids.pop()}" if is_only_there else ""
