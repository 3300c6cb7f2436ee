"""The words of each language that the readers look for. To support another language, add its row."""

from functools import cache
from typing import NamedTuple


class Language(NamedTuple):
    """Each field lists words, with "|" between them. Those of institutions are patterns."""

    code: str
    ands: str = ""
    particles: str = ""  # in lower case, they start a surname
    capital_particles: str = ""  # they do so even with a capital letter
    links: str = ""  # they join the words of an institution's name
    institutions: str = ""  # that stand for themselves
    divisions: str = ""  # that may be part of one
    abstract: str = ""
    keywords: str = ""
    references: str = ""  # their heading
    supplements: str = ""  # how the title of a document that is not the paper starts
    months: str = ""  # a month may have several names, with spaces between them


LANGUAGES = [
    Language(
        "en",
        ands="and",
        particles="st.",
        capital_particles="Mac|Mc|Ó|Ní|St.",
        links="of|and|for|the",
        institutions=r"Univ\b|Univer[sc]|Polytechni|Academy|Inst(\.|itute) of Tech|\b(Inc|Ltd|LLC|Corp|plc)\b"
        r"|Corporation|National Lab|\bU\. of\b|\bUC\b",
        divisions=r"Instit|\bInst\b|D[eé]part[ae]?ment|\bD[eé]p(t|to)?\.|\bDept\b|Facult|School|College"
        r"|\bLab(s|\b|orat)|\bCent(er|re|ro|rum)\b|Division|Observato|Hospital|Clinic|Museum|Foundation|Research|Agency"
        r"|Ministry|Company|Seminar|\bChair\b|Program(me)?\b|Station\b|Library|Council|Bureau|\bOffice\b|\bUnit\b"
        r"|\bGroup\b|Associat|Society|Service\b|Consult",
        abstract="abstract",
        keywords="keywords and phrases|key words and phrases|keywords|keyword|key words|key word|key-words|index terms",
        references="references|bibliography|works cited|literature cited|reference list|list of references"
        "|cited literature|references and notes|reference",
        supplements="supplement(ary|al|s)? ?(material|information|info|data|file|text|method|fig|table"
        "|note|appendix|to|for|:|$)|supporting (information|material|online|text)|(online|web"
        r"|technical|electronic) (appendix|supplement)|appendi(x|ces)( (to|for|of|[A-Z]\b)|:|$)"
        "|cover letter|responses? to (the )?(review|refer|editor)|reply to (the )?(review|refer"
        "|editor)",
    ),
    Language(
        "de",
        ands="und",
        particles="von|der|zu|zur",
        capital_particles="Von|Der",
        links="für",
        institutions=r"Hochschule|Akadem|\b(GmbH|AG)\b",
        divisions="Fakult|Fachbereich|Lehrstuhl|Zentrum|Sternwarte|Klinik",
        months="januar jänner|februar|märz maerz mrz|april|mai|juni|juli|august|september|oktober|november|dezember",
        references="literatur|literaturverzeichnis|quellen|quellenverzeichnis|referenzen|bibliographie|bibliografie",
        supplements="anhang|anschreiben",
    ),
    Language(
        "nl",
        particles="van|den|ten|ter",
        capital_particles="Van|Ter|Ten|Vander|Vanden|Den",
        months="januari|februari|maart mrt|april|mei|juni|juli|augustus|september|oktober|november|december",
        references="referenties|literatuur|bronnen",
    ),
    Language(
        "fr",
        ands="et",
        particles="de|du|la|le|les",
        capital_particles="De|Du|Des|Le|La",
        links="de",
        institutions="Acad[eé]mi[ea]",
        divisions=r"\b[EÉ]cole|Collège|Recherche",
        months="janvier|février|mars|avril|mai|juin|juillet|août|septembre|octobre|novembre|décembre",
        references="références|bibliographie|références bibliographiques",
        supplements=r"annexes?\b|matériel supplémentaire",
    ),
    Language(
        "es",
        particles="del|san",
        capital_particles="Del",
        institutions="Politécni",
        divisions="Escuela",
        months="enero|febrero|marzo|abril|mayo|junio|julio|agosto|septiembre|octubre|noviembre|diciembre",
        references="referencias|bibliografía|referencias bibliográficas|literatura citada",
        supplements="material suplementario|anexo",
    ),
    Language(
        "pt",
        particles="da|das|dos|do",
        capital_particles="Da|Dos",
        divisions="Escola",
        months="janeiro|fevereiro|março|abril|maio|junho|julho|agosto|setembro|outubro|novembro|dezembro",
        references="referências|bibliografia|referências bibliográficas",
        supplements="material suplementar",
    ),
    Language(
        "it",
        particles="della|di",
        capital_particles="Della|Dell’|Di|Lo",
        links="di",
        institutions="Politecni",
        divisions="Istit|Dipartiment|Facolt|Scuola|Osservator|Fondazione|Sezione",
        months="gennaio|febbraio|marzo|aprile|maggio|giugno|luglio|agosto|settembre|ottobre|novembre|dicembre",
        references="bibliografia|riferimenti bibliografici|riferimenti",
        supplements="materiale supplementare",
    ),
    Language(
        "pl",
        institutions="Uniwers|Politechni",
        divisions="Instyt|Wydzia|Katedra",
        references="bibliografia|literatura|piśmiennictwo",
    ),
    Language("cs", institutions="Univerz", references="literatura|reference|seznam literatury"),
    Language(
        "ru",
        institutions="Университет",
        divisions="Институт",
        references="литература|список литературы|библиография|библиографический список|список источников",
        supplements="приложение",
    ),
    Language("hu", institutions="Egyetem", divisions="Intézet", references="irodalom|irodalomjegyzék|hivatkozások"),
    Language("tr", institutions="Üniversite", divisions="Laboratuvar", references="kaynaklar|kaynakça"),
    Language("fi", institutions="Yliopisto", references="lähteet|viitteet"),
    Language("sv", particles="af", institutions=r"\bAB\b", references="referenser|litteratur|källor"),
    Language("ar", particles="el|al|bin|ibn", capital_particles="El", references="المراجع"),
]


def pattern(field: str) -> str:
    """What all languages have in a field, as the alternatives of a pattern."""
    return "|".join(filter(None, (getattr(language, field) for language in LANGUAGES)))


@cache
def words(field: str) -> frozenset[str]:
    return frozenset(pattern(field).split("|"))
