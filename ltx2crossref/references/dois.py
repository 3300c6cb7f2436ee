"""Finds the DOI of a reference. A wrong DOI is worse than none, so an uncertain one is not used."""

import re
import unicodedata
from collections.abc import Collection

from ..core.diagnostics import Report
from ..core.identifiers import DOI_PATTERN, bare_doi, percent_decoded, unescape
from ..core.markup import BACKSLASH
from ..core.model import Citation
from .entry import Entry

_CLOSERS = {")": "(", "]": "[", ">": "<", "}": "{"}
_DASHES = dict.fromkeys(map(ord, "‐‑‒–−﹣"), "-")
_INVISIBLE = "[\xad\u200b-\u200f\u2060-\u2064\u202a-\u202e]"
_TEX_SPELLINGS = {
    r"\$?\\(?:less|langle)\b *\$?|\$<\$": "<",
    r"\$?\\(?:greater|rangle)\b *\$?|\$>\$": ">",
    r"\$_\$": "_",
    r"\\(?:textendash|hyp|hyphen)\b *|\$-\$": "-",
    r"\\slash\b *": "/",
    r"\\(?:penalty-?[0-9]+|linebreak|break|newline)\b *|\\/": "",
}
_START = r"(?i)(?:(?<![\w.])|(?<=doi)|(?<=doi\.))10\.[0-9]{4,9}(?:/|%2F)"
_NEXT_IDENTIFIER = (
    r"(?i)\||,(?=10\.[0-9]{4}|$)|[,;.:(\[](?:arxiv|pmid|pmcid|isbn|issn|hal|url|doi|eprint|mr|zbl)[:=]|[,;.]?(?:https?://|www\.)"
    r"|;(?=10\.[0-9]{4}|pmid|pmc|arxiv)"
)
# A DOI may hold a comma, but in running text one before a word or a year lacks only its space.
_COMMA_OF_THE_TEXT = r",(?![^<>]*>)(?=\D|(?:19|20)[0-9]{2}\W*$)"
_END_OF_WORD = '[“”‘’"«»—]'
_FIRST_OF_EAST_ASIA = "\u2e80"  # its scripts put no space around a DOI
# ACM's library has ids of this form that never resolve, and its templates hold the others.
_NEVER_REGISTERED = r"(?i)10\.5555/[0-9]+\.[0-9]+|10\.1145/1122445\.1122456|10\.0+/.*|.*/[-./nx0?]+|.*[xn]{5}.*"
_NOTICE = r"(?i)\b(?:errat(?:um|a)|corrigend(?:um|a)|correction|addendum|retraction|comment|reply|review)"

# Words after which a note speaks of another work
_OTHER_WORK_PHRASES = r"""(?ix) \b(?: see\ (?:also|too) | also\ see | cf | sequel | follow-?up | companion
    | supersedes | replaces | extends | builds\ on | based\ on | (?:cited|quoted|discussed|reviewed)\ (?:in|by)
    | accompanies | comment\ on
    | (?:translation|version|reprint|summary|continuation|extension|part|review)\ of | superseded\ by
    | (?:supplement|reply|response|related)\ to | (?:data(?:\ ?set)?s?|code|slides)(?:\ \w+){0,3}\ (?:at|from|in) )\b"""
# What a note may say beside the work's own DOI: addresses, identifiers, labels, and the date of access
_ONLY_A_LABEL = r"""(?ix) \S*(?:://|10\.\d{4}|\d{4}\.\d{4})\S* | \\[a-z]+
    | \b(?:publisher|place|number): [^:]*?(?=\S+:|$)
    | \b(?: doi | url | link | arxiv | pmid | pmcid | isbn | issn | _?eprint | available | online | also | from | the
    | retrieved | accessed | last | visited | published | version | article | pages? | open | access | zenodo | preprint
    | (?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*
    | see | disponible | disponível | verfügbar | unter )\b"""
_SHORT_DOI = r"(?i)(?:(?:https?://)?(?:dx\.|short)?doi\.org/(?:10/)?|(?:doi: ?)?10/)([a-z0-9]{3,12})"


def is_about_another_work(before: str) -> bool:
    """Return whether the text before an identifier in a note shows that it belongs to another work."""
    return re.search(_OTHER_WORK_PHRASES, before) is not None


def short_doi(source: str) -> str:
    """Return the shortdoi.org alias in a field, or "". Such an alias resolves, but Crossref does not accept it."""
    found = re.fullmatch(_SHORT_DOI, source.strip())
    return f"10/{found[1]}" if found else ""


def find_dois(text: str) -> list[str]:
    """Return the distinct DOIs in running text, without the sentence's punctuation.

    >>> find_dois("See (https://doi.org/10.5555/S1(99)2). Version 10.5/2.")
    ['10.5555/S1(99)2']
    """
    found: dict[str, str] = {}
    words = _decoded(text).split() if "10." in text else []
    for word, following in zip(words, [*words[1:], ""], strict=False):
        for start in re.finditer(_START, word) if "10." in word else ():
            if doi := _doi_at(word, start.start(), following):
                found.setdefault(doi.lower(), doi)
    return list(found.values())


def _decoded(text: str) -> str:
    if "&" in text:
        text = re.sub(r"&(?:amp;)*(lt|gt|#[0-9]{2,3}|#x[0-9a-fA-F]{2});", _entity, text)
    if text.isascii():
        return text
    text = re.sub("[ﬀ-ﬄ／﹣]", lambda match: unicodedata.normalize("NFKC", match[0]), text)
    text = re.sub(_INVISIBLE, "", text).replace(BACKSLASH, "\\")
    if max(text, default="") >= _FIRST_OF_EAST_ASIA:
        text = "".join(" " if character >= _FIRST_OF_EAST_ASIA else character for character in text)
    return text


def _entity(match: re.Match[str]) -> str:
    name = match[1]
    if name in ("lt", "gt"):
        return "<" if name == "lt" else ">"
    character = chr(int(name[2:], 16) if name[1] == "x" else int(name[1:]))
    return character if character.isprintable() else " "


def _doi_at(word: str, start: int, following: str) -> str:
    """Return the DOI that starts at that index of a word, or "" if its end is uncertain."""
    before = word[:start].lower()
    whole = re.split(_END_OF_WORD, word[start:])[0]
    doi = re.split(f"{_NEXT_IDENTIFIER}|{_COMMA_OF_THE_TEXT}", whole)[0]
    if "://" in before or "doi.org/" in before:
        doi = re.sub(r"[?#&][\w-]+(=.*)?$", "", _without_punctuation(doi))
        if not _address_ends_with_doi(before[-60:], doi):
            return ""
    is_broken_in_two = whole.endswith(".") and re.match(r"[0-9]+[./][0-9]", following)
    if is_broken_in_two or whole.endswith(("...", "…")):
        return ""
    doi = _without_punctuation(percent_decoded(doi))
    is_plain = doi.translate(_DASHES).isascii() and not re.search(r"[\s\\]", doi)
    return doi if is_plain and re.fullmatch(DOI_PATTERN, doi) and not doi.endswith(("-", "_", "/", "–")) else ""


def _address_ends_with_doi(before: str, doi: str) -> bool:
    if re.search(r"(doi\.org|doi\.acm\.org|doi\.ieeecomputersociety\.org)/+(doi:)?$", before):
        return True
    # A publisher's address may go on after the DOI ("/full", ".pdf"), and nothing marks where.
    names_a_doi = re.search(r"/doi/((abs|full|pdf)/)?$", before)
    return bool(names_a_doi) and doi.count("/") == 1 and not doi.endswith((".pdf", ".html"))


def _without_punctuation(doi: str) -> str:
    """End a DOI at a bracket that it did not open, and before final stops."""
    opened: list[str] = []
    for index, character in enumerate(doi):
        if character in "([<{":
            opened.append(character)
        elif character in _CLOSERS and (not opened or opened.pop() != _CLOSERS[character]):
            doi = doi[:index]
            break
    return doi.rstrip(".,;:!?'([")


def without_tex(source: str) -> str:
    """Undo what people and programs do to get a DOI through TeX."""
    text = unescape(source)
    if "\\" in text or "$" in text:
        for spelling, character in _TEX_SPELLINGS.items():
            text = re.sub(spelling, character, text)
    return re.sub(r"[{}]", "", re.sub(r"\\(?:url|doi|path|texttt|href)\b *", " ", text.replace("}{", "} {")))


def with_hyphens(doi: str) -> str:
    """Replace each dash in a DOI with a hyphen."""
    return doi.translate(_DASHES)


def field_doi(source: str) -> str | None:
    r"""Return the DOI in a doi field, or None if the field has none or several.

    >>> field_doi(r"https://doi.org/10.5555/a$\_$1%3C2"), field_doi("soon")
    ('10.5555/a_1<2', None)
    """
    text = with_hyphens(_decoded(without_tex(re.sub(r"\}\{(?!10\.|doi|http)", "", source)))).strip()
    doi = percent_decoded(bare_doi(text)).rstrip(".,; ")
    if re.fullmatch(DOI_PATTERN, doi) and not re.search(rf"[\s\\$]|{_END_OF_WORD}", doi):
        doi = re.split(_NEXT_IDENTIFIER, doi)[0].rstrip(",")
        return doi if re.fullmatch(DOI_PATTERN, doi) and not doi.endswith("/") else None
    found = find_dois(text)
    has_a_space_in_it = text.startswith("10.") and not re.search(r" (?:[(\[]|arxiv|pmid|url|http)", text, re.I)
    return found[0] if len(found) == 1 and not has_a_space_in_it else None


def can_be_registered(doi: str) -> bool:
    """Return False for a placeholder, and for an identifier that only looks like a DOI."""
    return not re.fullmatch(_NEVER_REGISTERED, doi)


def is_of_another_work(doi: str, text: str) -> bool:
    """Return whether a DOI in the text belongs to another work, such as an erratum or the corrected paper."""
    before, _, after = percent_decoded(with_hyphens(_decoded(text))).partition(doi)
    year = re.search(r"\b(?:19|20)\d\d\b", before)  # what follows the first is no longer the title
    if year and is_about_another_work(before[year.end() :].rpartition(". ")[2] or before[year.end() :]):
        return True
    notices = re.finditer(_NOTICE + r"(?P<about>:| (?:to|for|on|of)\b)?", before)
    return any(_notice_is_about_another_work(notice, after) for notice in notices)


def _notice_is_about_another_work(notice: re.Match[str], after: str) -> bool:
    """Return whether a word such as "erratum" before a DOI shows that it is not the reference's own."""
    lead, between, word = notice.string[: notice.start()].rstrip(), notice.string[notice.end() :], notice[0].lower()
    follows_the_work = len(re.findall(r"\d+", lead)) >= 2 and lead.endswith((".", ";", "(", "[", ","))
    if follows_the_work or not lead:
        return word.startswith(("errat", "corrig", "addend")) or notice["about"] == ":"
    # The title of a notice may quote its subject's DOI, in brackets and before the notice's own source.
    opens_the_title = (
        not lead[-1].isalnum() and bool(notice["about"]) and not re.match("review|correction (of|for)", word)
    )
    outside = re.sub(r"\([^()]*\)|\[[^\[\]]*\]", lambda closed: closed[0][1:-1], between)
    opening = re.search(r"[(\[]", outside)
    if not opens_the_title or not opening:
        return False
    return len(re.findall(r"\d+", outside[: opening.start()])) < 2 and bool(re.search(r"\d", after))


def dois_of_other_works(entry: Entry) -> set[str]:
    """Return, in lower case, the DOIs in those of an entry's notes that are about something besides the DOI."""
    notes = [without_tex(entry.fields[name].text) for name in ("note", "addendum") if name in entry.fields]
    return {with_hyphens(doi).lower() for note in notes if _says_more(note) for doi in find_dois(note)}


def _says_more(note: str) -> bool:
    return is_about_another_work(note) or bool(re.search(r"[^\W\d_]{3}", re.sub(_ONLY_A_LABEL, " ", note)))


def doi_in_text(citation: Citation, source: str, of_others: Collection[str], report: Report) -> str:
    """Return the reference's own DOI from its text, or "".

    `source` is how the text was typed, and `of_others` has the DOIs that are known to belong to other works.
    """
    dois = {}
    found = find_dois(citation.text)
    for doi in [doi for doi in found if "–" not in doi] or found:
        typed = doi.replace("–", "--")  # outside \url, TeX prints two hyphens as a dash
        doi = with_hyphens(typed if typed != doi and typed in without_tex(source) else doi)
        if can_be_registered(doi) and doi.lower() not in of_others:
            dois[doi.lower()] = doi
    if len(dois) > 1:
        shown = ", ".join(list(dois.values())[:3])
        statement = f"the reference {citation.key} has several DOIs ({shown}), so none is tagged"
        hint = "put the work's own DOI in the doi field of its .bib entry, or make a reference for each work"
        report.warning(citation.place, "several-dois", statement, hint)
    only = next(iter(dois.values())) if len(dois) == 1 else ""
    return "" if only and is_of_another_work(only, citation.text) else only
