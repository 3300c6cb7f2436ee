"""Removes footnote marks, links, degrees and notes from a printed name."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..core.diagnostics import quoted
from ..core.markup import GROUP_END, GROUP_START
from ..core.richtext import Run, plain
from ..core.superscripts import flat_script
from .customs import without_repetition
from .split import marked, unmarked

NOTE_SYMBOLS = "*∗⋆★†‡§¶‖♯♭♮♠♣♥♦♢♡◊◇△□✠⋄✉⁰¹²³⁴⁵⁶⁷⁸⁹"
_MARK = rf"[{NOTE_SYMBOLS}]+(?:,[{NOTE_SYMBOLS}]+)*"
_ET_AL = rf",? (?:et\.? ?al(?:ii|ia)?\.?|and others|u\. ?a\.)(?={GROUP_END}?$)"
_TITLES = ("Prof", "Professor", "Dr", "Mr", "Mrs", "Ms", "Rev", "Dipl")
_TITLE = rf"(?:^|(?<=, ))(?:(?:{'|'.join(_TITLES)})\.?(?:-Ing\.)? )+(?=\S)"
_DEGREES = r"Ph\. ?D\.?|PhD|D\.?Phil\.?|[MBD]\.?Sc\.?|MBA|MPH|FRS|Esq\.?"
# After a single word, MD and the like are initials: Quill, MD.
_DEGREE = rf"(?:,? (?:{_DEGREES})(?![\w.{GROUP_START}])|(?<=\w\w) \S+(?P<short>, (?:M\.?D\.?|RN|MA|MS|BA|BS|JD|PE))$)"
_MEMBERSHIP = r",? (?:(?:Life|Senior|Student|Graduate|Associate) )*(?:Member|Fellow),? (?:of )?(?:the )?[A-Z]{3,}\b"
_BRACKETED_NOTE = r"(?<=\S) ?[(（\[][^()（）\[\]]*[)）\]]$"
_EMAIL = r",? ?<?[\w.+-]+@[\w-]+\.[\w.-]+>?"


class PrintedName(NamedTuple):
    """A name without its additions, and what was removed from it."""

    text: str  # marked for `split_name`
    left_out: list[str]  # each as a phrase for a message
    links: list[str]


def printed_name(runs: Sequence[Run], may_be_repeated: bool = False) -> PrintedName:
    """Return a name without its additions. With `may_be_repeated`, also drop its repetition in another script."""
    left_out = []
    kept: list[Run] = []
    for run in runs:
        if run.link and run.text:
            left_out.append(f"the address {quoted(run.text)}")
        elif "sup" in run.faces and not _completes_a_word(kept, run):
            left_out += [f"the mark {quoted(run.text.strip())}"] if run.text.strip(" ,") else []
        else:
            kept.append(run._replace(text=plain([run])) if "sub" in run.faces else run)
    text = marked(kept).strip(" ")
    text = without_repetition(text) if may_be_repeated else text
    if not _is_bare(unmarked(text)):
        text = _without_additions(text, left_out)
    return PrintedName(text, left_out, [run.link for run in runs if run.link])


def _is_bare(text: str) -> bool:
    """Return whether the name has only capitalized words and initials. Most do, and need none of the patterns."""
    words = text.split(" ")
    return words[0] not in _TITLES and all(_is_word_or_initial(word) for word in words)


def _is_word_or_initial(word: str) -> bool:
    return word.istitle() and word not in ("Esq", "Fellow", "Member") and (word.isalpha() or word[1:] == ".")


def _completes_a_word(before: list[Run], run: Run) -> bool:
    r"""Return whether a superscript is part of the word before it, as in M\textsuperscript{c}Coy."""
    return run.text.isalpha() and flat_script("sup", run.text, plain(before)) == run.text


def _without_additions(text: str, left_out: list[str]) -> str:
    """Return the text without its additions, and append a phrase for each to `left_out`."""

    def remove(pattern: str, what: str, text: str) -> str:
        def replacement(match: re.Match[str]) -> str:
            part = match.groupdict().get("short") or match[0]
            left_out.append(f"{what}{quoted(unmarked(part).strip(', '))}")
            return match[0].removesuffix(part)

        return re.sub(pattern, replacement, text).strip(" ")

    if text[:1] == GROUP_START and text[-1:] == GROUP_END and text.count(GROUP_START) == 1:
        return text  # braces around it all say that it is meant as it stands
    text = remove(_MARK, "the mark ", text)
    text = remove(_EMAIL, "the address ", text) if "@" in text else text
    text = remove(_BRACKETED_NOTE, "", text)
    text = remove(_ET_AL, "", text)
    text = remove(_TITLE, "the title ", text)
    text = remove(_MEMBERSHIP, "", text)
    return remove(_DEGREE, "the degree ", text)
