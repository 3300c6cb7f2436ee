"""What typed characters mean in a language: babel's shorthands, and Greek in Latin letters."""

import re
import unicodedata

# Faces that say how text is typed. They never reach a record.
GREEK = "typed:greek"
_PERHAPS_GREEK = "typed:perhaps-greek"
GERMAN = "typed:de"


def _pairs(typed: str, printed: str) -> dict[str, str]:
    return dict(zip(typed, printed, strict=True))


_HYPHENS = {"-": "", "|": "", '"': "", "=": "-", "~": "-"}
_PRINTED_HYPHENS = _HYPHENS | {"-": "-"}  # in other languages, "- only allows a break
_GUILLEMETS = _pairs("<>", "«»")
_LOW_QUOTES = _pairs("`'", "„“")
_RUSSIAN = _HYPHENS | _GUILLEMETS | _LOW_QUOTES | {"---": "—", "--~": "—", "--*": "—", ",": " "}
_NORWEGIAN = _HYPHENS | _GUILLEMETS
# For each language, what follows a double quote, and what the two print.
_SHORTHANDS = {
    "de": _HYPHENS | _GUILLEMETS | _LOW_QUOTES | _pairs("aouAOUeiEIsz/", "äöüÄÖÜëïËÏßß/")
    | {"S": "SS", "Z": "SZ", "ck": "ck"} | {letter * 2: letter * 2 for letter in "flmnprt"},
    "nl": _PRINTED_HYPHENS | _pairs("aeiouAEIOU`'", "äëïöüÄËÏÖÜ„”") | {"y": "ij", "Y": "IJ"},
    "sv": _PRINTED_HYPHENS | _pairs("aowAOW", "äöåÄÖÅ"),
    "da": _PRINTED_HYPHENS | _GUILLEMETS | _LOW_QUOTES,
    "fi": _PRINTED_HYPHENS | _GUILLEMETS | _pairs("`'", "„”"),
    "et": _HYPHENS | _GUILLEMETS | _LOW_QUOTES | _pairs("aouAOU", "äöüÄÖÜ"),
    "es": _HYPHENS | _GUILLEMETS | _pairs("uUiIcCaAoO`'", "üÜïÏçÇªªºº“”"),
    "ca": _PRINTED_HYPHENS | _GUILLEMETS | _pairs("iIuUcC", "ïÏüÜçÇ") | {"l": "l·l", "L": "L·L"},
    "pt": _PRINTED_HYPHENS | _GUILLEMETS,
    "pl": _HYPHENS | _GUILLEMETS | _pairs("aAcCeElLnNoOsSrRzZ`'", "ąĄćĆęĘłŁńŃóÓśŚźŹżŻ„”"),
    "sl": _PRINTED_HYPHENS | _GUILLEMETS | _LOW_QUOTES | _pairs("cCsSzZ", "čČšŠžŽ"),
    **dict.fromkeys(["no", "nb", "nn"], _NORWEGIAN),
    **dict.fromkeys(["ru", "uk", "be", "bg"], _RUSSIAN),
}  # fmt: skip
_FACES = {f"typed:{code}": shorthands for code, shorthands in _SHORTHANDS.items()}
LANGUAGE_FACES = (GREEK, _PERHAPS_GREEK, *_FACES)
_WITH_GUILLEMET_LIGATURES = {f"typed:{code}" for code in ("de", "es", "ca", "pt", "ru", "uk", "be", "bg")}
# Whoever types "a phrase" means quotation marks, and no umlaut on its first letter.
_QUOTATION = r'(?<![^\s(])"\w[^"]*[^"\s]"(?![^\s.,;:!?)])'
_SHORTHAND = r'"(--[-~*]|ck|ff|ll|mm|nn|pp|rr|tt|.)'

_GREEK_LETTERS = str.maketrans(
    "abgdezhjiklmnxoprsctufqywABGDEZHJIKLMNXOPRSTUFQYW;?", "αβγδεζηθικλμνξοπρσςτυφχψωΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ·;", "v"
)
# In the order in which Unicode composes them.
_GREEK_ACCENTS = {">": "\u0313", "<": "\u0314", '"': "\u0308", "'": "\u0301", "`": "\u0300", "~": "\u0342"}
_ACCENTED_VOWEL = r"""([<>"'`~]{1,3})([aehiouwrAEHIOUWR])"""


def language_face(code: str | None) -> str:
    """Return the face for a language that a command selects, or "" if it has no shorthands."""
    if code == "el":
        return GREEK
    return f"typed:{code}" if code in _SHORTHANDS else ""


def paper_faces(code: str) -> tuple[str, ...]:
    """Return the faces for a whole paper in a language. In a Greek one, Latin letters may be English names."""
    face = _PERHAPS_GREEK if code == "el" else language_face(code)
    return (face,) if face else ()


def apply_shorthands(face: str, text: str) -> str:
    """Return what a text prints in the language of a face.

    >>> apply_shorthands(GERMAN, 'Stra"se'), apply_shorthands(GREEK, "l'ogos")
    ('Straße', 'λόγος')
    """
    if face in _FACES:
        return _with_shorthands(text, face)
    if re.search("[α-ωΑ-Ω]", text):  # a font that has Greek for Greek prints Latin for Latin
        return text
    if face == _PERHAPS_GREEK:
        long_words = [word for word in text.split() if len(word) > 3]
        if 2 * sum(bool(re.search("['`][aehiouw]", word)) for word in long_words) <= len(long_words):
            return text
    return _greek(text)


def _with_shorthands(text: str, face: str) -> str:
    def replaced(match: re.Match[str]) -> str:
        return _FACES[face].get(match[1], match[0])

    if face in _WITH_GUILLEMET_LIGATURES:
        text = text.replace("<<", "«").replace(">>", "»")
    return re.sub(f"{_QUOTATION}|{_SHORTHAND}", replaced, text) if '"' in text else text


def _greek(text: str) -> str:
    def accented(match: re.Match[str]) -> str:
        return match[2] + "".join(mark for typed, mark in _GREEK_ACCENTS.items() if typed in match[1])

    text = text.replace("((", "«").replace("))", "»")
    text = re.sub(_ACCENTED_VOWEL, accented, text).replace("|", "\u0345")
    text = re.sub(r"s(?![\w'])", "c", text)  # the font makes a final sigma of it
    return unicodedata.normalize("NFC", text.translate(_GREEK_LETTERS))
