"""Sets the parts of a formula on one line, with the brackets and spaces that keep its value."""

import re
from typing import NamedTuple

from ...core.markup import KEPT_SPACE
from ...core.superscripts import spaced_after_script

RELATIONS = frozenset("≤≥≠≈≡∼≃≅∝≪≫⩽⩾≲≳∈∉∋⊂⊃⊆⊇⊊→←↔⇒⇐⇔↦⟶⟹⟺↪≺≻⪯⪰⊢⊨⊥")
_OPERATORS = RELATIONS | frozenset("=<>+-×·⋅±∓∪∩∧∨⊕⊗∘∖÷")
# These bind less tightly than a division, or do not bind at all.
_LOOSE = RELATIONS | frozenset("=<>+-−–—±∓,;:.?|‖%“”‘’ ")
_PRODUCTS = frozenset("×·⋅*")


class Atom(NamedTuple):
    """One part of a formula as text, with the kind that decides whether it needs brackets."""

    text: str
    kind: str = ""  # "fraction", "root", "power", "sup", "sub", or "" for what needs no care


SPACE = Atom(" ")


def bracketed(text: str) -> str:
    """Bracket a part of a formula, unless it is one symbol, one number or one bracket already."""
    text = text.strip(" " + KEPT_SPACE)
    single = re.fullmatch(r"\d+|\([^()]*\)|.[\u0300-\u036f\u20d7′²³]*|", text)
    return text if single else f"({text})"


def fraction(above: str, below: str) -> Atom:
    """Return a fraction that is written with a slash."""
    return Atom(f"{bracketed(above)}/{bracketed(below)}", "fraction")


def on_one_line(atoms: list[Atom], before: str = "", after: str = "") -> str:
    """Join atoms into one line. `before` and `after` are the running text that touches the formula."""
    atoms = [atom for atom in atoms if atom.text]
    followers = _followers(atoms, after)
    pieces: list[str] = []
    for atom, following in zip(atoms, followers, strict=True):
        if atom.kind == "fraction":
            _add_fraction(pieces, atom.text, before, following)
        elif atom.kind in ("root", "power"):
            _add_root_or_power(pieces, atom, before, following)
        elif atom.kind:
            pieces.append(atom.text)
            if (
                following.kind not in ("sup", "sub")
                and spaced_after_script(atom.text, following.text) != following.text
            ):
                pieces.append(KEPT_SPACE)
        else:
            pieces.append(atom.text)
    return _evenly_spaced(pieces)


def _followers(atoms: list[Atom], after: str) -> list[Atom]:
    """Return, for each atom, the next that is not a space."""
    followers = []
    following = Atom(after)
    for atom in reversed(atoms):
        followers.append(following)
        if atom.text.strip(" " + KEPT_SPACE):
            following = atom
    return followers[::-1]


def _last_character(pieces: list[str], before: str) -> str:
    printed = (piece.rstrip(" " + KEPT_SPACE) for piece in reversed(pieces))
    return next(filter(None, printed), before)[-1:]


def _binds(neighbour: str, also_loose: str) -> bool:
    return bool(neighbour) and neighbour not in _LOOSE and neighbour not in also_loose


def _add_root_or_power(pieces: list[str], atom: Atom, before: str, following: Atom) -> None:
    left = _last_character(pieces, before)
    starts_with_a_number = atom.kind == "power" or atom.text[0] != "√"
    joins_left = _binds(left, "([{⟨/") if starts_with_a_number else left in tuple("⁰¹²³⁴⁵⁶⁷⁸⁹")
    joins_right = _binds(following.text[:1], ")]}⟩/×·⋅*÷")
    pieces.append(f"({atom.text})" if joins_left or joins_right else atom.text)


def _add_fraction(pieces: list[str], text: str, before: str, following: Atom) -> None:
    if re.fullmatch("[0-9]+/[0-9]+", text) and following.kind not in ("sup", "sub"):
        if whole := _take_whole_number(pieces):
            text = whole + KEPT_SPACE + text
        elif not "".join(pieces).strip() and re.search(r"(?<![\w.^/])[0-9]+$", before):
            pieces.append(KEPT_SPACE + text)  # the whole number was typed before the formula
            return
    left = _last_character(pieces, before)
    is_mixed = KEPT_SPACE in text and text[0].isdigit()
    joins_left = _binds(left, "([{⟨") and (is_mixed or left not in _PRODUCTS)
    joins_right = _binds(following.text[:1], ")]}⟩")
    pieces.append(f"({text})" if joins_left or joins_right else text)


def _take_whole_number(pieces: list[str]) -> str:
    """Remove the whole number that ends the line, which makes a mixed number with a fraction."""
    end = len(pieces)
    while end and pieces[end - 1] in (" ", KEPT_SPACE):
        end -= 1
    start = end
    while start and pieces[start - 1].isascii() and pieces[start - 1].isdigit():
        start -= 1
    if start == end or pieces[start - 1 : start] == ["."]:
        return ""
    whole = "".join(pieces[start:end])
    del pieces[start:]
    return whole


def _evenly_spaced(atoms: list[str]) -> str:
    r"""Join the pieces, with a space on both sides of an operator that has one on either side.

    TeX drops the space after a command, so `\alpha < 2` would come out as "α< 2".
    """
    pieces = list(atoms)
    operand_before = False
    for index, atom in enumerate(atoms):
        if atom in _OPERATORS and operand_before and " " in atoms[index - 1 : index + 2]:
            pieces[index] = f" {atom} "
        if atom.strip(" " + KEPT_SPACE):
            operand_before = atom not in _OPERATORS and atom not in ("(", "[", "{", ",")
    return "".join(pieces)
