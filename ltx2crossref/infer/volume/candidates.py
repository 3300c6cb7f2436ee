"""Which of several documents is a paper. One rule serves a folder, a row and an archive, and it goes by content."""

import os
import re
from collections.abc import Callable, Collection, Mapping
from typing import NamedTuple

from ...core.diagnostics import Report
from ...core.markup import COMMENT
from ...core.places import Place
from ...names.matching import folded
from ...tex import MacroEnvironment, argument_end, blank_comments
from ..frontmatter.titles import PLACEHOLDER, is_titled_as_a_supplement

_CLASS = r"\\document(?:class|style)\s*(?:\[[^\]]*\]\s*)?\{\s*([^{}]*?)\s*\}"
_OTHER_CLASSES = (
    r"standalone|subfiles|minimal|letter|lettre|scrlttr2|scrletter|newlfm|dinbrief|g-brief2?|beamer|\w*poster"
)
_OPTION = r"\*?\s*(?:\[[^\]]*\]\s*)?(?=\{)"
_TITLE = rf"\\(?!make|sub|short|run)[A-Za-z]*(?:[tT]itle|TITLE){_OPTION}"
_AUTHOR = rf"\\(?!short|run)[A-Za-z]*[aA]uthors?{_OPTION}"
_SIGN_OF_A_TITLE = r"\\(?:[A-Za-z]*(?:[tT]itle|TITLE)|input|include|import|subfile|Large|LARGE|[hH]uge|[a-z]*cite)"
_GREETING = r"(?i)(?<![a-z])dear (?:\S+ ){0,2}(?:editor|reviewer|referee|sir|madam|prof|dr\b)"
# As in "Instructions for Authors", "A LaTeX template" and "Sample paper"
_TEMPLATE = rf"""(?is){PLACEHOLDER}|.*\b(?x: (instructions?|guide(lines)?|information)\ (for|to)\ authors
    | authors?.?\ (guide|instructions) | (la|paper|article|manuscript|journal|submission)(tex)?\ template | template$
    | template\ for\ .*(paper|author|submi|article|journal) | (sample|example)\ (paper|article|manuscript) ).*"""


class Candidate(NamedTuple):
    """A whole document that may be a paper, as a quick look at its text shows it."""

    path: str
    text: str  # without comments
    title: str
    authors: tuple[str, ...]  # the words of its first such command

    @property
    def has_an_abstract(self) -> bool:
        return re.search(r"\\begin\{abstract|\\[aA]bstract\b", self.text) is not None


def as_text(data: bytes) -> str:
    """Decode a file roughly, for searching. Zero bytes are removed, so that UTF-16 can be searched too."""
    return data.replace(b"\0", b"").decode(errors="replace").replace("\r", "\n")


def _stated(command: str, text: str) -> str:
    """Return roughly what the command's first use prints."""
    if not (found := re.search(command, text)):
        return ""
    typed = text[found.end() : argument_end(text, found.end()) or found.end() + 200]
    return re.sub(rf"\\[A-Za-z]+\*?|[{{}}{COMMENT}]", "", " ".join(typed.split()).replace("\\\\", "\n")).strip()


def choose(sources: Mapping[str, bytes], environment: MacroEnvironment, report: Report) -> list[Candidate]:
    """Return the documents that could be the paper, and note in the report why each of the others is not."""
    own_commands = {re.sub(r".*\\|\*| plain", "", name) for name in environment.own_macros}
    texts = {path: blank_comments(as_text(data)) for path, data in sorted(sources.items()) if b"d" in data}
    documents = [
        Candidate(path, text, _stated(_TITLE, text), folded(_stated(_AUTHOR, text)))
        for path, text in texts.items()
        if re.search(_CLASS, text) or r"\begin{document}" in text
    ]
    inputs = {path for document in documents for path in _inputs(document, texts)} if len(documents) > 1 else set()
    documents = [document for document in documents if document.path not in inputs]

    def keep(reason: str, is_out: Callable[[Candidate], object], may_leave_none: bool = False) -> None:
        out = [document for document in documents if is_out(document)] if len(documents) > 1 or may_leave_none else []
        for document in out if len(out) < len(documents) or may_leave_none else ():
            documents.remove(document)
            report.skip(Place(document.path), reason)

    keep("its class is not that of a paper", _has_another_class, may_leave_none=True)
    keep("it is a letter", _is_a_letter, may_leave_none=True)
    keep("its title is that of a supplement or a letter", lambda one: is_titled_as_a_supplement(one.title), True)
    keep("its title is that of a template", lambda one: re.fullmatch(_TEMPLATE, one.title))
    keep("it states no title", lambda one: not _may_have_a_title(one, own_commands))
    whole = {(folded(one.title), one.authors) for one in documents if one.title and one.has_an_abstract}
    keep(
        "another document has its title and authors, and an abstract too",
        lambda one: (folded(one.title), one.authors) in whole and not one.has_an_abstract,
    )
    return documents


def _inputs(document: Candidate, texts: Mapping[str, str]) -> list[str]:
    names = re.findall(r"\\(?:input|include|subfile)\s*\{([^{}]*)\}", document.text)
    folder = os.path.dirname(document.path)
    stems = {os.path.normpath(os.path.join(folder, name.strip())).lower().removesuffix(".tex") for name in names}
    return [p for p in texts if p != document.path and os.path.splitext(os.path.normpath(p))[0].lower() in stems]


def _has_another_class(document: Candidate) -> bool:
    found = re.search(_CLASS, document.text)
    return bool(found and re.fullmatch(_OTHER_CLASSES, found[1]))


def _is_a_letter(document: Candidate) -> bool:
    """Return whether the document is a cover letter.

    A journal may print letters, but those have a title of their own, and do not speak of a manuscript.
    """
    opening = document.text.partition(r"\begin{document}")[2][:1500]
    if not re.search(_GREETING, opening) or document.has_an_abstract:
        return False
    return not document.title or re.search(r"(?i)manuscript|submi[st]|revis|review", opening) is not None


def _may_have_a_title(document: Candidate, own_commands: Collection[str]) -> bool:
    has_own = any(name in document.text for name in own_commands)
    return has_own or document.has_an_abstract or re.search(_SIGN_OF_A_TITLE, document.text) is not None
