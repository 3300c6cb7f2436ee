"""The words by which a name, an institution and a note are told apart."""

import re

from ...core import languages
from ...names.doubts import PARTICLES

_NAMED = r"""\b(CERN|CNRS|INFN|INRIA|Inria|INSERM|CEA|DESY|SLAC|NASA|ESA|MIT|ETH|EPFL|KTH|TU|KU|KAIST|RIKEN|CSIC|IBM
    |NIST|UCL|UCLA|CWI|Caltech|Fermilab|Technion|Google|Microsoft|Facebook|Meta|Amazon|DeepMind|OpenAI|NVIDIA
    |Adobe|Intel|Huawei|Yahoo|Netflix|Tech|AI)\b"""
_SUBJECT = r"""\b(Math(s|emati\w+)?|Physi(cs|k|que)|Chemistry|Biology|Sciences?|Engineering|Statistics
    |Informati\w+|Comput\w+|Technolog\w+|Economics|Medicine|Systems|Software|Analytics|Robotics|Studies
    |Astronomy|Philosophy|Linguistics|Psychology|Learning|Intelligence|Solutions|Networks|Press)\b"""
_COUNTRY = r"""\b(USA|U\.S\.A|UK|U\.K|United\ (States|Kingdom)|Argentina|Australia|Austria|Belgium|Bra[sz]il|Canada
    |Chile|China|Colombia|Czech\w*|Denmark|Egypt|England|Finland|France|Germany|Greece|Hong\ Kong|Hungary|India
    |Indonesia|Iran|Ireland|Italy|Japan|Korea|Mexico|Netherlands|New\ (York|Zealand)|Nigeria|Norway|Poland|Portugal
    |Romania|Russia|Scotland|Singapore|South\ Africa|Spain|Sweden|Switzerland|Taiwan|Turkey|Ukraine
    |Vietnam|Russian\ Federation|Belarus|Kazakhstan|Uzbekistan|Slovakia|Slovenia|Croatia|Serbia|Bulgaria|Estonia|Latvia
    |Lithuania|Moldova|Armenia|Azerbaijan|Iceland|Luxembourg|Cyprus|Pakistan|Bangladesh|Sri\ Lanka|Thailand|Malaysia
    |Philippines|Iraq|Saudi\ Arabia|Morocco|Algeria|Tunisia|Kenya|Ethiopia|Ghana|Peru|Ecuador|Uruguay|Venezuela)\b"""
# Any single word before a country is taken for a city, so these are only the large ones and those of several words.
_CITY = r"""(San|Santa|Saint|St\.?|São|Los|Las|New|Nizhny|Cape|Port|Fort|Novi)[ -]\w+ | Buenos\ Aires | Rio\ de\ Janeiro
    | Tel\ Aviv | Kuala\ Lumpur | [\w\ ]+\ City | Moscow|Minsk|Kyiv|Kiev|Warsaw|Prague|Vienna|Budapest|Berlin|Munich
    | Paris|London|Madrid|Lisbon|Amsterdam|Brussels|Oslo|Stockholm|Helsinki|Copenhagen|Athens|Istanbul|Cairo|Tehran
    | Rome|Tokyo|Beijing|Shanghai|Seoul|Jakarta|Hanoi|Toronto|Chicago | Israel|Jordan|Georgia | г\.\ ?\w[\w\ -]+"""
_STREET = r"Univ\w+\ (Road|Rd|Street|St|Avenue|Ave|Park|Drive|Dr|Blvd|Place|Way)\b|College\ (Park|Station|Road|Street)"
_SUBDIVISION = r"""(the\ )?(D[eé]p|Dipart|Facult|Fakult|Fachber|School\ of|College\ of|Division|Chair|Graduate|Program
    |(Instit\w+|Cent\w+|Lab\w*)\ (of|for|für|de|di|d’))"""

_WHOLE = languages.pattern("institutions")
_INSTITUTION = re.compile(f"{_WHOLE}|{languages.pattern('divisions')}|(?x:{_NAMED})")
COLLABORATION = r"(?i)\b(collaborations?|consortium|consortia)\b"
GROUP = r"""(?ix) \b(collaborations?|consortium|team|group|project|committee|editors|initiative|board)$
    | ^(redaktion|rédaction|redacción|redação)\b"""
STUDY = r"(?i)\bstudy$"  # a group among the authors, and no sign of one elsewhere
BODY = (
    r"\b(Society|Soci[eé]t[eé]|Association|Press|Ltd|Inc|Program(me)?|Council|Foundation|Investigators|Subcommittee)\b"
)
PLACEHOLDER = r"""(?ix) \b(anonym(ous|i[sz]ed)|anon|(co-?)?authors?|(first|last|given|family|sur)?\ ?names?
    |submission|blind|reviews?|tb[ad]|xx+|paper|n\.\ ?n|your|unknown|omitted|withheld)\b
    | (john|jane)\ doe | ^first\b.*\blast$ | \ others$"""
NOTE = (
    r"""(?ix) correspond | equal(ly)?\b | contribut | support | fund(ed|ing|s)?\b | \bgrants?\b | \bthank
    | acknowledg | (present|current|permanent|new)\ (address|affiliation)
    | \b(now|currently|formerly|presently)\ (at|with)
    | on\ leave | deceased | \bwork\ (was\ )?(done|performed|carried) | \bwhile\b | manuscript | submitted | received
    | fellow(ship)?\b | scholarship | preliminary | dedicated | \bversion\b | presented | copyright | sponsor | financ
    | \bwrite\ to | \bvisiting\b | alphabetical | joint\ (first|senior) | \b("""
    + languages.pattern("notes")
    + r")\s*:"
)


def _cased(text: str) -> str:
    return text.title() + " " + text if text.isupper() else text


def names_an_institution(text: str) -> bool:
    """Return whether the text mentions an institution or a division of one."""
    return _INSTITUTION.search(re.sub(_STREET, "", _cased(text))) is not None


def is_whole_institution(text: str) -> bool:
    """Return whether the text mentions an institution, and not only a division of one."""
    parts = (part.strip() for part in text.split(","))
    wholes = (part for part in parts if not (is_subdivision(part) and len(part.split()) < 3))  # Facultad Politécnica
    return any(re.search(_WHOLE, re.sub(_STREET, "", _cased(part))) for part in wholes)


def is_subdivision(text: str) -> bool:
    """Return whether the text starts like the name of a department, a faculty or a similar unit."""
    return re.match(_SUBDIVISION, text, re.VERBOSE | re.IGNORECASE) is not None


def names_a_country(text: str) -> bool:
    """Return whether the text mentions a country."""
    return re.search(_COUNTRY, text, re.VERBOSE) is not None


def is_a_place(text: str) -> bool:
    """Return whether the whole text is the name of a country or a city."""
    name = re.sub(r"(?i)^(the|republic of|south|P\.? ?R\.?) | republic$", "", text.rstrip("."))
    return name in languages.words("places") or re.fullmatch(f"{_COUNTRY}|{_CITY}", name, re.VERBOSE) is not None


def could_be_an_address(text: str) -> bool:
    """Return whether the text has an institution, a digit, a field of study or a country."""
    signs = ("[0-9]", _SUBJECT, _COUNTRY)
    return names_an_institution(text) or any(re.search(sign, _cased(text), re.VERBOSE) for sign in signs)


def could_be_a_person(text: str) -> bool:
    """Return whether each word is capitalized, an initial or a particle, and none belongs to an address."""
    words = text.split()
    if not 0 < len(words) < 8 or names_an_institution(text) or re.search(r"[0-9:@/=?!\\]", text):
        return False
    return all(_could_be_in_a_name(word) for word in words) and not re.search(_SUBJECT, text, re.VERBOSE)


def _could_be_in_a_name(word: str) -> bool:
    letters = word.lstrip("(‘’“\"'")
    return (
        not letters.islower()
        or word in PARTICLES
        or letters in (*languages.words("surname_ands"), "t", "ben", "op", "à", "het", "vom")
    )
