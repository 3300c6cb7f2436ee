"""Guesses what the arguments of a journal's command hold, and writes the mappings that would read them."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from ...core import languages
from ...names.matching import folded
from ..authors import words
from ..document.inputs import PaperInputs
from .openings import CommandUse

_LONGEST_TITLE = 250
_FOR_A_TITLE = r"(?i)tit[lerou]|tytu|head|chapter$"
_FOR_NAMES = r"(?i)aut(h?or|eur)|writer|^name|^by"
_INITIALS = r"(?:\w{1,2}\.[\s-]*)+"


class Candidate(NamedTuple):
    """Lines for the setting macros that may give papers what they lack."""

    use: CommandUse  # the first
    macros: dict[str, str]
    gives: frozenset[str]  # "title", "authors" or "files"
    rank: tuple[object, ...] = ()


def is_a_title(text: str) -> bool:
    """Return whether a text could be a paper's title, and is no file's name, length, label or address."""
    is_words = re.search(r"[^\W\d_]{2}", text) and not text.islower() and not re.search(r"[@]|://|^\S+ ?=|^\\", text)
    is_a_file = re.fullmatch(r"\S*/\S*|.*\.(?i:pdf|tex|png|jpe?g|eps)|[-\d.]+ ?\\?\w+", text)
    return bool(is_words) and not is_a_file and 3 < len(text) <= _LONGEST_TITLE


def is_names(text: str) -> bool:
    """Return whether a text could be the full names of one or more people."""
    separators = rf"[,;&]| (?:{languages.pattern('ands')}|{languages.pattern('short_ands')}) "
    names = [name.strip() for name in re.split(separators, text) if name.strip()]
    return bool(names) and all(1 < len(name.split()) < 6 and words.could_be_a_person(name) for name in names)


def candidates_for(all_uses: Sequence[CommandUse]) -> Iterator[Candidate]:
    """Yield the mappings for one command, the likeliest first."""
    uses = _of_the_usual_shape(all_uses)
    columns = _Columns(uses)
    if columns.is_page_furniture:
        return
    name = uses[0].name
    is_for_a_title = bool(re.search(_FOR_A_TITLE, name)) and len(columns.texts) < 3
    is_for_names, is_kept = bool(re.search(_FOR_NAMES, name)), name.startswith("\\def")
    authors = columns.authors(is_for_names) if is_for_names or not (is_for_a_title or is_kept) else {}
    used = {index for indexes in authors.values() for index in indexes}
    title = None if is_for_names or (is_kept and not is_for_a_title) else columns.title(used)
    variety = len({use.texts for use in all_uses})
    options = [(title, authors)]
    if authors and title is None and not is_for_names:  # a title in capital initials looks like names
        options.append((columns.title(set()), {}))
    for number, (title, authors) in enumerate(options):
        gives = frozenset(["title"] * (title is not None) + ["authors"] * bool(authors))
        if gives and (text := columns.mapping(title, authors)):
            macros = {uses[0].key: text} | {note: r"\thanks{#1}" for use in uses for note in use.notes}
            is_named_so = is_for_names or (is_for_a_title and name != "chapter")
            length = sum(map(len, columns.texts[title])) if title is not None else 0
            yield Candidate(
                uses[0], macros, gives, ("title" in gives, -number, len(gives), is_named_so, variety, length)
            )


def _of_the_usual_shape(uses: Sequence[CommandUse]) -> list[CommandUse]:
    """Return the uses in the shape that fits most. One without the star or the options is given them."""
    shapes = Counter(use.shape for use in uses)
    starred = ["*" + shape for shape in shapes if shape[0] != "*" and any(other[0] == "*" for other in shapes)]
    best = max(
        [*shapes, *starred],
        key=lambda one: (sum(shapes[other] for other in shapes if _covers(one, other)), shapes[one]),
    )
    fitted = []
    for use in (use for use in uses if _covers(best, use.shape)):
        texts, is_short = iter(use.texts), use.shape.count("[") < best.count("[")
        filled = ("" if kind == "[" and is_short else next(texts) for kind in re.findall(r"[\[{]", best))
        fitted.append(use._replace(shape=best, texts=tuple(filled)))
    return fitted


def _covers(shape: str, other: str) -> bool:
    """Return whether `other` is the same shape of arguments, perhaps without the star or the options."""
    return other in (shape, shape.lstrip("*"), shape.replace("[]", ""), shape.lstrip("*").replace("[]", ""))


def _is_a_short_form(short: str, full: str) -> bool:
    own = [word for word in folded(short) if len(word) > 2]
    return 2 * sum(word in folded(full) for word in own) >= len(own)


class _Columns:
    """The arguments of a command, each with its text in every use."""

    def __init__(self, uses: Sequence[CommandUse]) -> None:
        self.texts = list(zip(*(use.texts for use in uses), strict=True))
        self._count = len(uses)
        self.is_page_furniture = 2 * sum(use.is_repeated for use in uses) > len(uses)

    def _fitting(self, fits: Callable[[str], object], used: set[int]) -> list[int]:
        counts = (sum(bool(text and fits(text)) for text in texts) for texts in self.texts)
        return [index for index, count in enumerate(counts) if 2 * count >= self._count and index not in used]

    def _length(self, index: int) -> int:
        return sum(map(len, self.texts[index]))

    def _repeats(self, index: int, other: int) -> bool:
        """Return whether an argument is mostly a short form of another, as for the running head."""
        return 2 * sum(map(_is_a_short_form, self.texts[index], self.texts[other])) > self._count

    def title(self, used: set[int]) -> int | None:
        """Return the argument that holds the title. One that says the same in every paper is the journal's name."""
        fitting = self._fitting(lambda text: is_a_title(text) and not words.is_whole_institution(text), used)
        varied = [index for index in fitting if 2 * len(set(self.texts[index])) > self._count]
        alike = [index for index in varied if index == varied[0] or self._repeats(varied[0], index)]
        return max(alike, key=self._length, default=None)

    def _is_a_subtitle(self, index: int, title: int) -> bool:
        """Return whether an argument holds more words of each paper's title."""

        def fits(text: str) -> bool:
            is_words = " " in text and is_a_title(text.capitalize())
            return is_words and not is_names(text) and not words.is_whole_institution(text)

        is_varied = index < len(self.texts) and 2 * len(set(self.texts[index])) > self._count
        return is_varied and index in self._fitting(fits, set()) and not self._repeats(index, title)

    def authors(self, is_for_names: bool) -> dict[str, tuple[int, ...]]:
        """Return the targets for the arguments that hold names, each with the arguments that it takes."""
        full = self._fitting(lambda text: is_names(text) and (is_for_names or not text.isupper()), set())
        if not is_for_names and self._count > 2:  # the same words in every paper are a banner
            full = [index for index in full if len(set(self.texts[index])) > 1]
        single = self._fitting(lambda text: len(text.split()) < 3 and words.could_be_a_person(text), set())
        initials = self._fitting(lambda text: re.fullmatch(_INITIALS, text), set())
        for first in (index for index in single if index + 1 in single and (is_for_names or initials)):
            if initials or not {first, first + 1} <= set(full):
                given, surname = (first + 1, first) if first + 1 in initials else (first, first + 1)
                return {rf"\author{{#{given + 1} {{#{surname + 1}}}}}": (given, surname)}
        full = full or (single if is_for_names else [])
        if not full:
            return {}
        best = max(full, key=lambda index: (sum(map(is_names, self.texts[index])), self._length(index)))
        return {rf"\author{{#{best + 1}}}": (best, *(index for index in full if self._repeats(index, best)))}

    def mapping(self, title: int | None, authors: dict[str, tuple[int, ...]]) -> str:
        """Return the text of the mapping, or "" if it would lose a name. Other arguments stay, for their citations."""
        targets = [] if title is None else [rf"\title{{#{title + 1}}}"]
        targets += authors
        used = {index for indexes in authors.values() for index in indexes} | ({title} if title is not None else set())
        if authors and self._fitting(lambda text: re.fullmatch(_INITIALS, text), used):
            return ""
        if title is not None and not authors and self._is_a_subtitle(title + 1, title):
            targets.append(rf"\subtitle{{#{title + 2}}}")
            used.add(title + 1)
        others: list[tuple[str, Callable[[str], object]]] = [
            (
                r"\affiliation{#}",
                lambda text: authors and len(text) <= _LONGEST_TITLE and words.names_an_institution(text),
            ),
            (r"\begin{abstract}#\end{abstract}", lambda text: title is not None and len(text) > _LONGEST_TITLE),
            (r"\includepdf{#}", lambda text: title is not None and text.lower().endswith(".pdf")),
        ]
        for target, fits in others:
            for index in self._fitting(fits, used)[:1]:
                targets.append(target.replace("#", f"#{index + 1}"))
                used.add(index)
        rest = (index for index in range(len(self.texts)) if index not in used)
        return "".join(targets) + "".join(f" #{index + 1}" for index in rest)


def including_candidate(uses: Sequence[CommandUse], inputs: PaperInputs) -> Candidate | None:
    """Return a mapping for a command whose arguments name a .tex, if they are joined or put after a folder's name."""
    uses = _of_the_usual_shape(uses)
    found: Counter[str] = Counter()
    for use in uses[:20]:
        ways = {f"#{n + 1}/#{n + 2}": "/".join(use.texts[n : n + 2]) for n in range(len(use.texts) - 1)}
        for number, text in enumerate(use.texts, 1):
            for start, end in product(["", *(f"{name}/" for name in inputs.subfolders)], ["", "/main", "/paper"]):
                ways[f"{start}#{number}{end}"] = f"{start}{text}{end}"
        found.update(way for way, name in ways.items() if inputs.find(f"{name}.tex"))
    way, count = found.most_common(1)[0] if found else ("", 0)
    if count < 2:
        return None
    return Candidate(uses[0], {uses[0].key: rf"\input{{{way}}}"}, frozenset(["files"]), (2, count))
