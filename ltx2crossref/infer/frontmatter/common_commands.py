r"""The commands that many classes share, as macros that lead to \@@role. See `tex.tables` for the form.

An argument of kind g is taken only if a brace follows, since the same name may take none in another class.
"""

import re
from functools import cache

from ...core import languages
from ...core.languages.table import LANGUAGES
from ...core.richtext import without_accents
from ...tex import Definition, Table, each, words

# With the number of each one's arguments.
ROLES = {
    "title": 2,  # options, text
    "author": 4,  # options or labels, names, trailing options, more about them
    "address": 2,  # labels or names, text
    "orcid": 2,  # whose, if not the last author's; the iD
    "field": 2,  # a .rpi key, its value, which may be a template's
    "rpi": 2,  # the same, where the journal's mapping vouches for it
    "hiding": 2,  # the kind of a rule by which biblatex leaves something out, and its code
    "bbl": 2,  # databases; the name of its .bbl, if that is not the paper's
    "funder": 3,  # label, name, options
    "grant": 2,  # a funder's label, number
    "note": 2,  # label, text
    "footnote": 2,  # number, text
    "embedded": 2,  # the options of filecontents, the name of its file
    "abstract": 2,  # what may name its language, text
    "only": 2,  # includeonly or excludeonly, and the names
    "tagged": 2,  # a language, the title in it
    "part": 2,  # which part of an address, text
    **dict.fromkeys(
        """subtitle keywords language collaboration given surname email section bibfiles label numbered
        ref tie heading bibstyle running""".split(),
        1,
    ),
    **dict.fromkeys(
        "maketitle noaddress line and gap cell frame names addr endaddr at hold release".split(),
        0,
    ),
}
_TAGS = {tag: language.code for language in LANGUAGES for tag in languages.words("tags", language.code)}


def _field_commands(key: str, names: str) -> Table:
    """Define commands that record their argument as the field `key`."""
    return each(names, rf"\@@field{{{key}}}{{#1}}", "g")


def _environments(role: str, names: str, arguments: str = "o") -> Table:
    """Define environments that record their content in a role."""
    return {f"begin {name}": (arguments, rf"\@@collect{{{role}}}{{{name}}}{{#1}}") for name in names.split()}


def _languages_by_word(field: str) -> dict[str, str]:
    """Map each language's words, without accents, to its code. A word of several languages maps to ""."""
    codes: dict[str, str] = {}
    for language in LANGUAGES:
        for word in map(without_accents, languages.words(field, language.code)):
            # English names are the usual ones in any language.
            codes[word] = "" if word in codes or language.code == "en" else language.code
    return codes


_TITLES: Table = {
    **each(
        """title Title TITLE icmltitle aistatstitle mlsystitle papertitle articletitle ArticleTitle ArticleName
        PaperTitle""",
        r"\@@title{#1}{#2}",
        "sog",
    ),
    **each("alttitle translatedtitle transtitle secondtitle", r"\@@tagged{}{#2}", "og"),
    **each("subtitle Subtitle SubTitle", r"\@@subtitle{#2}", "og"),
    **each("maketitle maketitlepage printAffiliationsAndNotice", r"\@@maketitle"),
    "section": ("sog", r"\@@section{#2}"),
    "chapter": ("sog", r"\@@mark{chapter}\@@section{#2}"),
    **each("subsection subsubsection paragraph", r"\@@heading{#2}", "sog"),
    **each("selectlanguage setmainlanguage setdefaultlanguage", r"\@@language{#2}", "og"),
}
_VOLUMES: Table = {
    "tableofcontents": r"\@@mark{contents}",
    **dict.fromkeys(["appendix", "begin appendix", "begin appendices"], r"\@@mark{appendix}"),
    "part": ("sog", r"\@@mark{part}\@@aside{#2}"),
    "addcontentsline": ("mmm", r"\@@contents{#3}"),
    "includeonly": r"\@@only{includeonly}{#1}",
    "excludeonly": r"\@@only{excludeonly}{#1}",
    "subfix": "#1",
}

_ABSTRACTS: Table = {
    **_environments("abstract", "abstract Abstract abstract* onecolabstract sciabstract summary abstracts"),
    "abstract": ("so", r"\@ifnextchar\bgroup{\@@abstract{#1}}{\@@collect{abstract}{abstract}{#1}}"),
    **each("Abstract ABSTRACT abstracts abst abstracttext", r"\@@abstract{#1}{#2}", "og"),
    **_environments("abstract", "altabstract transabstract secondabstract otherabstract"),
    **each("altabstract transabstract secondabstract", r"\@@abstract{#1}{#2}", "og"),
    **_environments("keywords", "keywords keyword IEEEkeywords Keywords"),
    **each("keywords Keywords KEYWORDS keyword KeyWords addkeywords icmlkeywords kword", r"\@@keywords{#2}", "og"),
}
_PEOPLE: Table = {
    **each(
        "author authors Author Authors AUTHORS AUTHOR addauthor aistatsauthor coltauthor midlauthor SetAuthors",
        r"\@@author{#1}{#2}{#3}{#4}",
        "sogoa",
    ),
    **each("icmlauthor mlsysauthor", r"\@@author{#2}{#1}{}{}", "gg"),
    **each(
        """address addresses Address affiliation Affiliation AFFILIATION AFF affiliations affil institute institution
        inst alsoaffiliation addaffiliation instlist aistatsaddress SetAffiliation organization""",
        r"\@ifempty{#3}{\@@address{#1}{#2}}{\@@address{#2}{#3}}",
        "soga",
    ),
    **each("icmlaffiliation mlsysaffiliation", r"\@@address{#1}{#2}", "gg"),
    "SetAuthorBlock": ("gg", r"\@@author{}{#1}{}{}\@@address{}{#2}"),
    "additionalauthors": ("g", r"\@@author{}{#1}{}{}"),
    "begin affiliations": r"\@@collect{numbered}{affiliations}{}",
    "icmlsetsymbol": ("gg", r"\@@note{#1}{}"),
    **each(
        """authorrunning runningauthor runningauthors runauthor shortauthor shortauthors ShortAuthors authorhead
        AuthorNameForHeading AuthorCitation Runauthor RunningAuthor rauthor Copyright""",
        r"\@@running{#2}",
        "og",
    ),
    "markboth": ("gg", r"\@@running{#1}\@@running{#2}"),
    "noaffiliation": r"\@@noaddress",
    "Collaboration": ("g", r"\@@collaboration{#1}"),
    "collaboration": ("og", r"\@ifnextchar\bgroup{\@@collaboration}{\@@collaboration{#2}}"),
    **each("orcid ORCID orcidlink orcidID orcidid", r"\@@orcid{}{#2}", "og"),
    "addORCIDlink": ("gg", r"\@@orcid{#1}{#2}"),
    "givenname": ("g", r"\@@given{#1}"),
    "surname": ("g", r"\@@surname{#1}"),
    **each("email ead Email emailAdd", r"\@@email{#2}", "sog"),
    "footnotetext": ("og", r"\@@note{fn#1}{#2}"),
    **each("fntext cortext tnotetext", r"\@@note{#1}{#2}", "og"),
    **each("thankstext altaffiltext", r"\@@note{#2}{#3}", "ogg"),
    # These hold text that is about something else, and may name another work's DOI or authors.
    **each("thanks footnote marginpar altaffiliation curraddr relatedversion titlecomment", r"\@@aside{#1#2}", "og"),
}
_PUBLICATION: Table = {
    **_field_commands("doi", "doi DOI Doi acmDOI doinumber articledoi ChapterDOI hreflink"),
    **_field_commands("volume", "volume Volume VOLUME acmVolume volumenumber jmlrvolume SeriesVolume jvol pubvolume"),
    **_field_commands("issue", "issue Issue ISSUE acmNumber issuenumber jmlrissue issuenum pubissue"),
    **_field_commands("year", "pubyear Year YEAR acmYear publicationyear jmlryear jyear EventYear volumeyear"),
    **_field_commands("copyrightYear", "copyrightyear"),
    **_field_commands("month", "Month acmMonth pubmonth"),
    **_field_commands("startpage", "startpage firstpage FirstPage pagestart"),
    **_field_commands("endpage", "endpage lastpage LastPage pageend"),
    **_field_commands("pages", "pagerange jmlrpages"),
    **_field_commands("articleNumber", "acmArticle ArticleNo PAPERNUM articlenumber articlenum"),
    **_field_commands("license", "license licence"),
    **_field_commands("arxiv", "arxivnumber ARXIVID"),
    "setcctype": ("og", r"\@@field{license}{CC-#2-\@ifempty{#1}{4.0}{#1}}"),
    "addfunding": ("og", r"\@@funder{}{#2}{#1}"),
    "grantsponsor": ("ggg", r"\@@funder{#1}{#2}{url={#3}}"),
    "grantnum": ("ogg", r"\@@grant{#2}{#3}"),
}
_REFERENCES: Table = {
    **each("bibliography", r"\@@bbl{#1}{}", "g"),
    "printbibliography": ("o", r"\@@bbl{}{}\@@hiding{list}{#1}"),
    "AtEveryBibitem": ("g", r"\@@hiding{item}{#1}"),
    "DeclareSourcemap": ("g", r"\@@hiding{map}{#1}"),
    "DeclareFieldFormat": ("somm", r"\@ifempty{#3}{\@@hiding{format}{#1:#2}}{}"),
    "ExecuteBibliographyOptions": ("om", r"\@@hiding{options}{#1:#2}"),
    **each("newrefsection", r"\@@bibfiles{#1}", "o"),
    "begin refsection": ("o", r"\@@bibfiles{#1}"),
    "begin btSect": ("om", r"\@@bbl{#2}{}"),
    "newcites": (
        "mm",
        r"\@for\@list:=#1\do{\expandafter\edef\csname bibliography\@list\endcsname##1{\noexpand\@@bbl{##1}{\@list}}"
        r"\@for\@kind:=cite,citep,citet,citealp,citealt,nocite\do{\expandafter\let\csname\@kind\@list\endcsname\nocite}}",
    ),
    "putbib": ("o", r"\@@bbl{#1}{bibunit}"),
    **each("addbibresource addglobalbib addsectionbib defaultbibliography", r"\@@bibfiles{#2}", "og"),
    **each("bibliographystyle defaultbibliographystyle", r"\@@bibstyle{#1}", "g"),
    **each("citename textcquote blockcquote", r"\nocite{#3}", "soog"),
    **each("foreigntextcquote foreignblockcquote hyphentextcquote hyphenblockcquote", r"\nocite{#4}", "sgoog"),
    "begin displaycquote": ("oog", r"\nocite{#3}"),
    **{f"begin {kind}displaycquote": ("goog", r"\nocite{#4}") for kind in ("foreign", "hyphen")},
    **each("apud apudonline", r"\nocite{#2,#3}", "ogg"),
    "thebibliography": r"\@@list{thebibliography}",
    **each("excludecomment excludeversion lstnewenvironment DefineVerbatimEnvironment", r"\@@hide"),
    **each("newtcblisting NewTCBListing", r"\@@hide{#2}", "om"),
    "newminted": ("om", r"\@@hide{#1}\@@hide{#2code}"),
}
# Tracked changes, of the packages changes, latexdiff and ulem, as their final text
_CHANGES: Table = {
    **each("added highlight DIFadd DIFaddFL", "#2", "om"),
    **each("deleted DIFdel DIFdelFL sout xout", "", "om"),
    "replaced": ("omm", "#2"),
    **each("DIFaddbegin DIFaddend DIFdelbegin DIFdelend", ""),
}
_TERMS: Table = {
    "loadglsentries": ("om", r"\input{#2}"),
    "acro": ("gog", r"\@ifempty{#3}{}{\acrodef{#1}[#2]{#3}}"),
}
# These name a command without running it.
_PATCHES: Table = {
    **each("patchcmd xpatchcmd regexpatchcmd xpatchbibmacro xpatchbibdriver", "", "sommmmm"),
    **each("pretocmd apptocmd xpretocmd xapptocmd", "", "mmmm"),
    **each("preto gpreto epreto eappto AtBeginEnvironment AtEndEnvironment", "", "mm"),
    **each("BeforeBeginEnvironment AfterEndEnvironment", "", "mm"),
    **each("appto gappto", r"\g@addto@macro"),
    **each("robustify MakeRobust undef show", "", "m"),
    "@setfontsize": ("mmm", ""),
    "LetLtxMacro": r"\let#1#2",
}
OUTSIDE: Table = _TITLES | _VOLUMES | _ABSTRACTS | _PEOPLE | _PUBLICATION | _REFERENCES | _CHANGES | _TERMS | _PATCHES

_NOTES = "thanks footnote note titlenote authornote support blfootnote tablefootnote symbolfootnote"
_TITLE_MARKS = "tnoteref thanksref corref fnref thanksmark footref rsuper lsuper altaffilmark"
IN_TEXT: Table = {
    **_CHANGES,
    **each("section subsection subsubsection", r"\par#2\par", "som"),
    "paragraph": ("som", r"\par#2 "),
    "tikz": ("og", ""),
    **each("tableofcontents FloatBarrier linenumbers nolinenumbers", ""),
    **each(_NOTES, r"\@@footnote{#1}{#2}", "om"),
    **each(_TITLE_MARKS, "", "m"),
    **each("tnotemark fnmark cormark authornotemark", "", "o"),
    **each("keywords Keywords keyword", r"\@ifnextchar\bgroup\@@keywords{\par Keywords:}"),
    **each("subclass PACS pacs MSC CRclass subjclass ccsdesc JEL todo titletag glsadd", "", "og"),
    **each("ref eqref autoref cref Cref pageref", r"\@@ref{#1}", "sm"),
    "includegraphics": ("som", ""),
    **each("titlebreak addressbreak tabularnewline", " "),
    "sep": "; ",
    "kwd": ("om", "#2; "),
    **each("pkg proglang code acro textsmaller inlinecode orgname", "{#1}"),
    "cs": r"\texttt{\textbackslash#1}",
    "Dash": "---",
    **each("xspaceaddexceptions setstretch contentsline", "", "m"),
    **each("onehalfspacing doublespacing singlespacing maketitle boldmath ls", ""),
    "spacing": ("m", ""),
    "IEEEPARstart": "#1#2",
    "lettrine": ("omm", "#2#3"),
    "today": "",
}

_MARKS = """from supit Iref IEEEauthorrefmark authorrefmark affmark affilnum authormark thanksref fnref corref
    altaffilmark refaddr addressmark footref thanksmark rsuper lsuper sups affilmark affiliationmark"""
_ADDRESS_PARTS = {
    "name": "institution orgname",
    "department": "department orgdiv",
    "street": "streetaddress street",
    "city": "city cty",
    "state": "state",
    "postcode": "postcode",
    "country": "country cny",
}
_FRAMES: Table = {
    **each("tabular array", r"\@@frame", "om"),
    **each("tabular* tabularx", r"\@@frame", "mom"),
    "minipage": ("ooom", r"\@@frame"),
    **each("endtabular endarray endtabular* endtabularx endminipage", r"\@@frame"),
    "parbox": ("ooomm", r"\@@frame{#5}\@@frame"),
    "multicolumn": ("mmm", "{#3}"),
    "character &": r"\@@cell",
}
# Formulas here are marks or tables, and so are read as text.
_FORMULAS: Table = {
    **dict.fromkeys(["character $", "(", ")"], r"\relax"),
    "character ^": r"\textsuperscript",
    **each("ensuremath mathrm mathit mathbf mathsf mathnormal mathcal", "{#1}"),
    **words(
        r"""acute=\' | grave=\` | tilde=\~ | hat=\^ | ddot=\" | check=\v | dagger=† | ddagger=‡ | ast=* | star=⋆
        | sharp=♯ | flat=♭ | natural=♮ | diamond=⋄ | cdot=· | bullet=• | circ=∘ | spadesuit=♠ | clubsuit=♣
        | diamondsuit=♢ | heartsuit=♡ | Diamond=◇ | lozenge=◊ | blacklozenge=♦ | bigstar=★ | triangle=△ | square=□
        | mathparagraph=¶ | mathsection=§ | maltese=✠ | parallel=‖ | Letter=✉ | Envelope=✉ | envelope=✉"""
    ),
    **each("displaystyle scriptstyle textstyle", ""),
}
IN_LAYOUT: Table = {
    **_FRAMES,
    **_FORMULAS,
    "\\": ("so", r"\@@line"),
    **each(
        "newline par tabularnewline cr crcr newauthor addressbreak skiplinehalf medskip smallskip bigskip", r"\@@line"
    ),
    **each("center endcenter flushleft endflushleft", r"\@@line"),
    "centerline": r"\@@line{#1}\@@line",
    "linebreak": ("o", r"\@@line"),
    "vskip": ("d", r"\@@line"),
    **each("and And AND alignauthor linebreakand nextauthor lastand", r"\@@and"),
    **each("quad qquad hfill hfil enskip enspace", r"\@@gap"),
    "hspace": ("sm", r"\@@gap"),
    "hskip": ("d", r"\@@gap"),
    "ns": " ",
    **each("inst aff affil", r"\@@tie{#2}", "som"),
    **each(_MARKS, r"\textsuperscript{#1,}"),
    "footnotemark": ("o", r"\textsuperscript{fn#1,}"),
    **each("section subsection subsubsection", "", "som"),
    "ref": "#1",
    "date": ("m", ""),
    "label": r"\@@label{#1}",
    **each("IEEEauthorblockN authorblockN", r"\@@names#1\@@line"),
    **each("IEEEauthorblockA authorblockA affaddr institute affiliation address Address", r"\@@addr#1\@@endaddr"),
    "affiliations": r"\@@addr",
    "emails": r"\@@addr\@@line",
    **each("Author speaker", r"\@@names#1"),
    "thanksibid": r"\textsuperscript{fn#1,}",
    "item": ("o", r"\@@and"),
    "Name": ("om", r"\@@names#2,"),
    "name": r"\@@names",
    "addr": r"\@@addr",
    "at": r"\@@at",
    **each("fnm fnms firstname fname givenname nametag orgaddress", "{#1} "),
    **each("snm sur lastname surname spfx particle", r"\@@hold#1\@@release"),
    **each("sfx suffix", ", #1"),
    **each("email Email EMAIL BEMAIL mailto emailaddress", r"\@@email{#1}", "g"),
    "ead": ("om", r"\@@email{#2}"),
    **each("orcid ORCID orcidID orcidlink orcidicon lmcsorcid orcidid", r"\@@orcid{}{#2}", "og"),
    **each(
        "IEEEmembership SPIEmember membership CorrespondingAuthor corresp printead dgr degs inits tanm pfx position"
        " homepage",
        "",
        "sog",
    ),
    **each("IEEEcompsocitemizethanks", r"\@@footnote{}{#1}"),
    "IEEEcompsocthanksitem": ("o", ". "),
    **{f"orcid{letter}": rf"\@@orcid{{}}{{\orcidauthor{letter}}}" for letter in "ABCDEFGHIJ"},
    **each(
        "fnmsep fnsep JointFirstAuthor equalcontrib equalcontribution corauth IEEEoverridecommandlockouts hline toprule"
        " midrule bottomrule noaffiliation",
        "",
    ),
    "authorcr": r"\@@line",
    **{name: ("om", rf"\@@part{{{part}}}{{#2}}") for part, names in _ADDRESS_PARTS.items() for name in names.split()},
}

# No definition changes these: a class or a paper redefines them only to lay the page out.
FIXED = frozenset(
    """title author maketitle abstract endabstract thanks footnote footnotemark footnotetext And AND section chapter
    bibliography thebibliography endthebibliography bibitem printbibliography""".split()
)
# A paper that defines one of these with one argument means by it what a class does.
GENERAL = frozenset("email keywords Keywords address affiliation affil institute inst orcid orcidicon".split())
RUNNING_HEADS = (r"\shortauthors", r"\authorrunning", r"\firstAuthorLast", r"\runningauthor")

ABSTRACT_WORDS, _TITLE_WORDS = _languages_by_word("abstract"), _languages_by_word("title")
_WORDS = re.compile("|".join(sorted(filter(str.isascii, [*ABSTRACT_WORDS, *_TITLE_WORDS]), key=len, reverse=True)))


@cache
def by_name(name: str) -> Definition | None:
    r"""Return a definition for a command whose name shows an abstract or a title, such as \abstractEN, or None."""
    environment = name.removeprefix("begin ") if name.startswith("begin ") else ""
    word, tag = _word_and_language_tag((environment or name).lower().rstrip("*"))
    if word in ABSTRACT_WORDS and (environment or tag or ABSTRACT_WORDS[word]):
        language = f"#1 {_TAGS.get(tag) or ABSTRACT_WORDS[word]}"
        if environment:
            return "o", rf"\@@collect{{abstract}}{{{environment}}}{{{language}}}"
        return "og", rf"\@@abstract{{{language}}}{{#2}}"
    # \jtitle and \ctitle are more often parts of a reference.
    if word in _TITLE_WORDS and not environment and tag not in ("j", "c") and (tag or word != "title"):
        return "og", rf"\@@tagged{{{_TAGS[tag]} {name}}}{{#2}}" if tag else r"\@@title{#1}{#2}"
    return None


def _word_and_language_tag(name: str) -> tuple[str, str]:
    """Split a name such as "abstracten" into its word and its language tag. Both are "" for any other name."""
    if not _WORDS.search(name):
        return "", ""
    splits = ((word, name.replace(word, "", 1)) for word in [*ABSTRACT_WORDS, *_TITLE_WORDS] if word in name)
    return next(((word, tag) for word, tag in splits if not tag or tag in _TAGS), ("", ""))
