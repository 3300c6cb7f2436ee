"""Languages, licences, months and roles: from what people type to what the schema takes."""

import re

from .schemas import CREDIT_ROLES

# ISO 639-1
LANGUAGE_CODES = frozenset(
    """aa ab ae af ak am an ar as av ay az ba be bg bi bm bn bo br bs ca ce ch co cr cs cu cv cy da de dv dz
    ee el en eo es et eu fa ff fi fj fo fr fy ga gd gl gn gu gv ha he hi ho hr ht hu hy hz ia id ie ig ii ik
    io is it iu ja jv ka kg ki kj kk kl km kn ko kr ks ku kv kw ky la lb lg li ln lo lt lu lv mg mh mi mk ml
    mn mr ms mt my na nb nd ne ng nl nn no nr nv ny oc oj om or os pa pi pl ps pt qu rm rn ro ru rw sa sc sd
    se sg si sk sl sm sn so sq sr ss st su sv sw ta te tg th ti tk tl tn to tr ts tt tw ty ug uk ur uz ve vi
    vo wa wo xh yi yo za zh zu""".split()
)
# babel's names, and the commonest three-letter codes
_LANGUAGE_NAMES = {
    "en": "english american british usenglish ukenglish australian canadian newzealand eng",
    "fr": "french francais frenchb acadian canadien fra fre",
    "de": "german ngerman germanb austrian naustrian swissgerman nswissgerman deu ger",
    "pt": "portuguese portuges brazil brazilian por", "es": "spanish spa", "it": "italian ita",
    "ru": "russian rus", "zh": "chinese zho chi", "ja": "japanese jpn", "nl": "dutch nld", "pl": "polish pol",
    "af": "afrikaans", "ar": "arabic", "bg": "bulgarian", "ca": "catalan", "cs": "czech", "cy": "welsh",
    "da": "danish", "el": "greek", "eo": "esperanto", "et": "estonian", "eu": "basque", "fa": "persian farsi",
    "fi": "finnish", "ga": "irish", "gl": "galician", "he": "hebrew", "hi": "hindi", "hr": "croatian",
    "hu": "hungarian magyar", "id": "indonesian bahasa", "is": "icelandic", "ko": "korean", "la": "latin",
    "lt": "lithuanian", "lv": "latvian", "nn": "nynorsk", "no": "norwegian norsk", "ro": "romanian",
    "sk": "slovak", "sl": "slovene slovenian", "sr": "serbian", "sv": "swedish", "th": "thai",
    "tr": "turkish", "uk": "ukrainian", "vi": "vietnamese",
}  # fmt: skip
MONTHS = "January February March April May June July August September October November December".split()
# Crossref counts the seasons as months 21 to 24.
_SEASONS = {"spring": 21, "summer": 22, "autumn": 23, "fall": 23, "winter": 24}
_MONTH_NUMBERS = frozenset([*range(1, 13), *range(21, 25), *range(31, 35)])


def language_code(value: str) -> str | None:
    """
    >>> language_code("ngerman"), language_code("en-US"), language_code("Klingon")
    ('de', 'en', None)
    """
    name = re.split("[-_]", value.strip().lower())[0]
    if name in LANGUAGE_CODES:
        return name
    return next((code for code, names in _LANGUAGE_NAMES.items() if name in names.split()), None)


def month_number(value: str) -> int | None:
    name = value.lower().rstrip(".")
    if re.fullmatch("[0-9]{1,2}", name):
        return int(name) if int(name) in _MONTH_NUMBERS else None
    numbers = (n for n, month in enumerate(MONTHS, 1) if len(name) >= 3 and month.lower().startswith(name))
    return next(numbers, _SEASONS.get(name))


def license_url(value: str) -> str | None:
    """The address of a Creative Commons licence, from its SPDX name.

    >>> license_url("CC-BY-NC-4.0")
    'https://creativecommons.org/licenses/by-nc/4.0/'
    """
    name = "-".join(value.lower().split())
    if name in ("cc0", "cc0-1.0"):
        return "https://creativecommons.org/publicdomain/zero/1.0/"
    match = re.fullmatch(r"cc-(by(?:-nc)?(?:-nd|-sa)?)-([234]\.0|2\.5)", name)
    return f"https://creativecommons.org/licenses/{match[1]}/{match[2]}/" if match else None


def credit_role(value: str) -> str | None:
    """
    >>> credit_role("Writing – review & editing")
    'writing-review-editing'
    """
    words = re.findall("[a-z]+", value.lower().replace("isation", "ization"))
    name = "-".join(word for word in words if word != "and")
    return name if name in CREDIT_ROLES else None
