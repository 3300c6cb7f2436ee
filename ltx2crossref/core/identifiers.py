"""DOIs, ORCID iDs, ISSNs, ISBNs and ROR ids: their usual spellings, and their check digits."""

import re
from urllib.parse import unquote

DOI_PATTERN = r"10\.[0-9]{4,9}/.{1,200}"
BARE_ORCID = "[0-9]{4}-[0-9]{4}-[0-9]{4}-[0-9]{3}[0-9X]"
ORCID_PATTERN = rf"https://orcid\.org/{BARE_ORCID}"
ISSN_PATTERN = r"[0-9]{4}-?[0-9]{3}[0-9X]"
ISBN_PATTERN = r"97[89]([- ]?[0-9]){10}|[0-9]([- ]?[0-9]){8}[- ]?[0-9X]"
_HOST = r"(?:[\w.~:-]+@)?(?:[\w.~-]+|\[[0-9a-f:]+\])(?::[0-9]{1,5})?"
_PATH = r"(?:[^\s%#\[\]\\]++|%[0-9a-f]{2})*"
_WEB_ADDRESS = rf"(?:https?|ftp)://{_HOST}(?:[/?]{_PATH})?(?:#{_PATH})?"
_CROCKFORD_DIGITS = "0123456789abcdefghjkmnpqrstvwxyz"


def unescape(text: str) -> str:
    r"""Undo what people type to get an address or identifier through TeX.

    >>> unescape(r"a\_b{\%}c\textasciitilde{}d")
    'a_b%c~d'
    """
    if "\\" not in text:
        return text
    named = {"underscore": "_", "asciitilde": "~", "less": "<", "greater": ">"}
    text = re.sub(r"\\text(underscore|asciitilde|less|greater)\b *(\{\})?", lambda m: named[m[1]], text)
    text = re.sub(r"\\(?:protect|string|relax|allowbreak)\b *|\\-", "", text)
    text = re.sub(r"\\+([_%#&$~])(?:\{\})?", r"\1", text)
    return re.sub(r"\{([_%#&$~<>])\}", r"\1", text)


def bare_doi(value: str) -> str:
    """Return a DOI without the resolver's address or a `doi:` label.

    >>> bare_doi("https://dx.doi.org/10.5555/a%2Fb"), bare_doi("DOI: 10.5555/c")
    ('10.5555/a/b', '10.5555/c')
    """
    value = unescape(value).strip()
    if value.startswith("10."):
        return value
    label = re.match(r"(?i)(doi:? *)?(((https?://)?(dx\.|www\.)?doi\.org/)+(doi:)?)?", value)
    assert label  # every part of it is optional
    doi = value[label.end() :]
    return percent_decoded(re.sub("#.+", "", doi)) if label[2] else doi  # a DOI may end in #, but a fragment is no part


def is_doi(text: str) -> bool:
    """Return whether the text has the form of a bare DOI."""
    return " " not in text and re.fullmatch(DOI_PATTERN, text) is not None


def percent_decoded(text: str) -> str:
    """Decode the %XX escapes of an address, unless the result would not be printable text."""
    decoded = unquote(text)
    return decoded if decoded.isprintable() and "\ufffd" not in decoded else text


def orcid_url(value: str) -> str:
    """Return the address of an ORCID iD. An invalid iD stays as typed, for the checks to report."""
    if not value:
        return ""
    bare = re.sub(r"(?i)^(https?://)?(www\.)?orcid\.org/", "", "".join(value.split())).rstrip("/")
    digits = bare.translate(dict.fromkeys(map(ord, "-‐‑–−"))).upper()
    if re.fullmatch("[0-9]{15}[0-9X]", digits):
        bare = "-".join(digits[start : start + 4] for start in range(0, 16, 4))
    return f"https://orcid.org/{bare}" if bare else ""


def ror_url(value: str) -> str | None:
    """Return the address of a ROR ID, or None if the value is not one."""
    match = re.fullmatch(r"(?:https?://)?(?:(?:www\.)?ror\.org/)?(0[^\Wilou_]{6}\d\d)/?", value.lower(), re.A)
    return f"https://ror.org/{match[1]}" if match else None


def funder_url(value: str) -> str | None:
    """Return the address of a Funder Registry ID, or None if the value is not one."""
    match = re.fullmatch(r"(?:10\.13039/)?([0-9]{6,12})", bare_doi(value))
    return f"https://doi.org/10.13039/{match[1]}" if match else None


def tidy_issn(value: str) -> str:
    """Repair the dash and the letter case of an ISSN. Anything else stays as typed."""
    if re.fullmatch(ISSN_PATTERN, value):
        return value
    match = re.fullmatch(r"(?i)(?:ISSN:? *)?([0-9]{4})([- ‐‑–—−]*)([0-9]{3}[0-9X])", value)
    return f"{match[1]}{'-' if match[2] else ''}{match[3].upper()}" if match else value


def tidy_isbn(value: str) -> str:
    """Remove the label of an ISBN, and repair its dashes and letter case. Anything else stays as typed.

    >>> tidy_isbn("ISBN-10: 0–8044–2957–x")
    '0-8044-2957-X'
    """
    digits = re.sub(r"(?i)^e?-?ISBN(-1[03])?:? *", "", value)
    return re.sub(" *[-‐‑–—−]+ *", "-", digits).upper() if re.fullmatch("[-‐‑–—− 0-9]+[Xx]?", digits) else value


def is_web_address(value: str) -> bool:
    """Return whether the schema takes `value` as a resource: an http, https or ftp URL that parses."""
    return bool(re.fullmatch(_WEB_ADDRESS, value.lower()))


def _digits(value: str) -> list[int]:
    return [10 if character == "X" else int(character) for character in value if character in "0123456789X"]


def _weighted_sum_divides_by_11(digits: list[int]) -> bool:
    return sum(weight * digit for weight, digit in enumerate(reversed(digits), 1)) % 11 == 0


def orcid_checks(url: str) -> bool:
    """Return whether an ORCID iD's check digit is right."""
    *digits, check = _digits(url)
    total = 0
    for digit in digits:
        total = (total + digit) * 2
    return (12 - total % 11) % 11 == check


def issn_checks(issn: str) -> bool:
    """Return whether an ISSN's check digit is right."""
    return _weighted_sum_divides_by_11(_digits(issn))


def isbn_checks(isbn: str) -> bool:
    """Return whether an ISBN's check digit is right."""
    digits = _digits(isbn)
    if len(digits) == 13:
        return "X" not in isbn and (sum(digits[::2]) + 3 * sum(digits[1::2])) % 10 == 0
    return len(digits) == 10 and _weighted_sum_divides_by_11(digits)


def ror_checks(url: str) -> bool:
    """Return whether a ROR ID's check digits are right."""
    number = 0
    for character in url[-8:-2]:
        number = number * 32 + _CROCKFORD_DIGITS.index(character)
    return 98 - number * 100 % 97 == int(url[-2:])
