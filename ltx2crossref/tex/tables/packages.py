"""What common packages print, and the macros that old BibTeX databases take for granted."""

from ...core.languages.codes import is_language_name
from . import Definition, Table, each, words

_HYPERREF_AND_GRAPHICS: Table = {
    "texorpdfstring": ("mm", "#1"),
    **each("hyperlink hypertarget", "#2"),
    "hyperref": ("om", "#2"),
    **each("hypersetup orcidlink", "", "m"),
    "color": ("om", ""),
    **each("textcolor colorbox", "{#3}", "omm"),
    "scalebox": ("mom", "{#3}"),
    "rotatebox": ("omm", "{#3}"),
    "resizebox": ("smmm", "{#3}"),
    "reflectbox": "{#1}",
    **each("burl", r"\url"),
    "email": r"\path",
    "pdfstartlink": r"\def\@link##1user##2{}\@link",
    "pdfendlink": "",
}
_TEXT: Table = {
    "enquote": r"\@enquote",
    **each("textquote blockquote", r"\@enquote{#3}", "soom"),
    **each("foreignquote hyphenquote", r"\@enquote{#2}", "smm"),
    **each("foreigntextquote hyphentextquote foreignblockquote hyphenblockquote", r"\@enquote{#4}", "smoom"),
    **each("textsmaller textlarger textls", "{#2}", "om"),
    **each("smaller larger", "", "o"),
    "relsize": ("m", ""),
    **each("RaggedRight justifying balance onecolumn singlespacing", ""),
    **each("so hl sout textcyrillic nohyphens", "{#1}"),
    "ul": r"\underline",
    "hologo": r"\csname#1\endcsname",
    "sisetup": ("m", ""),
    "nth": r"\@ordinal",
    "hyp": "-",
    "euro": "€",
    "xspaceaddexceptions": ("m", ""),
    "CJK": ("mm", ""),
    "CJK*": ("mm", ""),
}
_BABEL: Table = {
    "selectlanguage": r"\@language",
    **each("otherlanguage otherlanguage* hyphenrules", r"\@language"),
    "foreignlanguage": ("omm", r"{\@language{#2}#3}"),
    "textlang": ("omm", r"{\@language{#2}#3}"),
    "greektext": r"\@language{greek}",
    "latintext": r"\@language{english}",
    **each("ensuregreek lgrfont", r"{\@language{greek}#1}"),
    "ensureascii": r"{\@language{english}#1}",
    "iflanguage": "#3",
    "languagename": "english",
    **each("shorthandoff shorthandon", "", "m"),
    **each("NoAutoSpaceBeforeFDP AutoSpaceBeforeFDP", ""),
    **words(
        r"""glqq=„ | grqq=“ | glq=‚ | grq=‘ | flqq=« | frqq=» | flq=‹ | frq=› | dq=" | og=«~ | fg=\unskip~»
        | up=\textsuperscript | bsc=\textsc | ier=\up{er} | iere=\up{re} | ieme=\up{e} | no=n\up{o}~
        | No=N\up{o}~ | degres=° | uv=„#1“"""
    ),
}
# MathSciNet's BibTeX export uses these for transliterated names.
_MATHSCINET: Table = words(
    r"""cprime=ʹ | cdprime=ʺ | Dbar=Đ | dbar=đ | cydot=· | lasp=ʿ | rasp=ʾ | soft=#1ʹ | udot=\d
    | lfhook=\textcommabelow | uarc=\u | cfac=\'\^ | ocirc=\r | cfgrv=\`\^ | cftil=\~\^ | cfudot=\d\^"""
)
# bibnames.sty and texnames.sty, which the large public databases load in their preambles.
_BIBNAMES: Table = words(
    r"""emdash=--- | MP=MetaPost | TUB=TUGboat | tubissue=TUGboat~#1, no.~#2 | WEB=WEB | CWEB=CWEB | FWEB=FWEB
    | SLITEX=SliTeX | POSTSCRIPT=PostScript | CMR=Computer Modern | LAMSTeX=LAMS-TeX | PLOT=<PLOT79>
    | singleletter=#1"""
)
# doi.org's BibTeX export, and the upgreek and textgreek packages that it assumes.
_EXPORTS: Table = {
    **words("mathplus=+ | mathsemicolon=; | textprime=′ | checkmark=✓"),
    **{
        command: "\\" + letter
        for name in """alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau
        upsilon phi chi psi omega""".split()
        for letter, upright in [(name, f"up{name}"), (name.capitalize(), f"Up{name}")]
        for command in (upright, f"text{letter}")
    },
}
_BRAKET: Table = {
    **each("bra Bra", r"\ensuremath{\langle#1|}"),
    **each("ket Ket", r"\ensuremath{|#1\rangle}"),
    # The physics package gives \braket two arguments, where the braket package gives it one.
    **each("braket Braket", r"\@ifnextchar\bgroup{\@braket{#1}}{\ensuremath{\langle#1\rangle}}"),
    "@braket": r"\ensuremath{\langle#1|#2\rangle}",
    "ketbra": r"\ensuremath{|#1\rangle\langle#2|}",
    "Set": r"\ensuremath{\{#1\}}",
}
# etoolbox's. Like LaTeX's own declarations, they are carried out wherever definitions are looked for.
SWITCHES: Table = {
    **each("newtoggle providetoggle togglefalse", r"\expandafter\let\csname toggle #1\endcsname\@secondoftwo"),
    "toggletrue": r"\expandafter\let\csname toggle #1\endcsname\@firstoftwo",
    "settoggle": r"\csname toggle#2\endcsname{#1}",
    "iftoggle": r"\@ifundefined{toggle #1}{#3}{\csname toggle #1\endcsname{#2}{#3}}",
    "nottoggle": r"\iftoggle{#1}{#3}{#2}",
    **each("newbool providebool provideboolean", r"\newboolean{#1}"),
    "booltrue": r"\setboolean{#1}{true}",
    "boolfalse": r"\setboolean{#1}{false}",
    "setbool": r"\setboolean",
    "ifbool": r"\ifthenelse{\boolean{#1}}",
    **each("csdef csgdef", r"\expandafter\gdef\csname#1\endcsname"),
    "csuse": r"\csname#1\endcsname",
    **each("appto gappto", r"\g@addto@macro"),
}
_SORT_KEYS: Table = each("noopsort SortNoop NOOPSORT noop noopsortname", "", "m")

PACKAGES: Table = (
    _HYPERREF_AND_GRAPHICS | _TEXT | _BABEL | _MATHSCINET | _BIBNAMES | _EXPORTS | _BRAKET | SWITCHES | _SORT_KEYS
)


def language_command(name: str) -> Definition | None:
    r"""Return the definition of a polyglossia command such as \textfrench or the environment french, or None."""
    language = name.removeprefix("text")
    if not is_language_name(language.lower()):
        return None
    if name.startswith("text"):
        return "om", rf"{{\@language{{{language}}}#2}}"
    return "o", rf"\@language{{{language}}}"
