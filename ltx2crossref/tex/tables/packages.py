"""What common packages print, and the macros that old BibTeX databases take for granted."""

from . import Table, each, words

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
    "textquote": ("oom", r"\@enquote{#3}"),
    **each("textsmaller textlarger textls", "{#2}", "om"),
    **each("smaller larger", "", "o"),
    "relsize": ("m", ""),
    **each("RaggedRight justifying balance onecolumn singlespacing", ""),
    **each("so hl sout textlatin textgreek textcyrillic textenglish textrussian nohyphens", "{#1}"),
    "ul": r"\underline",
    "hologo": r"\csname#1\endcsname",
    **each("nicefrac sfrac", "#1/#2"),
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
    "iflanguage": "#3",
    "languagename": "english",
    **each("shorthandoff shorthandon", "", "m"),
    **each("latintext NoAutoSpaceBeforeFDP AutoSpaceBeforeFDP", ""),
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
_SORT_KEYS: Table = each("noopsort SortNoop NOOPSORT noop noopsortname", "", "m")

PACKAGES: Table = _HYPERREF_AND_GRAPHICS | _TEXT | _BABEL | _MATHSCINET | _BIBNAMES | _EXPORTS | _SORT_KEYS
