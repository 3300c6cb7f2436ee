"""What every LaTeX document has, and the logos and links that no file may replace with a fallback."""

from ...core.markup import LITERAL
from ..engine.page import RULE
from . import Table, each, words

LOGOS: Table = {
    **{
        name: name
        for name in """TeX LaTeX BibTeX BibLaTeX XeTeX XeLaTeX LuaTeX LuaLaTeX LuaMetaTeX pdfTeX pdfLaTeX
        ConTeXt SliTeX PiCTeX MiKTeX LyX teTeX pTeX upTeX KOMAScript""".split()
    },
    **words(
        """LaTeXe=LaTeX2e | BIBTeX=BibTeX | eTeX=ε-TeX | AmS=AMS | AmSTeX=AMS-TeX | AMSTeX=AMS-TeX
        | AmSLaTeX=AMS-LaTeX | AMSLaTeX=AMS-LaTeX | MF=Metafont | METAFONT=Metafont | METAPOST=MetaPost
        | MetaPost=MetaPost | KOMAScript=KOMA-Script"""
    ),
}
LINKS: Table = {
    "path": ("v", "#1"),
    "nolinkurl": ("v", "#1"),
    "urlstyle": ("m", ""),
    "urldef": r"\def#1{#2{#3}}",
    "bysame": RULE,
}

_SPACE = LITERAL + " "  # unlike a typed space, it is not used up by the end of a number
_SPACES: Table = {
    " ": _SPACE,
    "space": " ",
    "\\": ("so", " "),
    **each(
        """; : > @spaces quad qquad enspace enskip medspace thickspace nobreakspace
        nonbreakingspace newline break hfil hfill dotfill cr crcr newpage clearpage cleardoublepage
        smallskip medskip bigskip vfil vfill @xobeysp""",
        _SPACE,
    ),
    **each(", thinspace", r"\kern.16667em\relax"),
    "linebreak": ("o", " "),
    "vskip": ("d", " "),
    "vspace": ("sm", ""),
    "item": ("o", r"\par#1 "),
    "endgraf": r"\par",
    "hrulefill": RULE,
}
_SILENT: Table = {
    **each(
        """@ ! * @thanks @empty empty @typeset@protect long outer immediate noexpand endinput
        @bsphack @esphack nobreakdash @nobreakfalse m@th check@mathfonts math@fontsfalse dospecials @sanitize""",
        "",
    ),
    # These end a ligature.
    **each(
        """- / protect leavevmode null strut noindent indent nobreak allowbreak negthinspace hss vss hfilneg
        textcompwordmark unpenalty unkern sloppy fussy frenchspacing nonfrenchspacing raggedright raggedleft
        centering raggedbottom samepage goodbreak filbreak eject smallbreak medbreak bigbreak selectfont
        tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge boldmath unboldmath
        normalcolor nocorr obeyspaces obeylines leaders cleaders xleaders hline phantomsection""",
        r"\relax",
    ),
    **each("pagebreak nopagebreak nolinebreak footnotemark", "", "o"),
    **each(
        """thanks glossary label hyphenation typeout message wlog special markright vadjust
        fontfamily fontseries fontshape fontencoding linespread phantom hphantom vphantom pagestyle
        thispagestyle @latex@warning @makeother aftergroup bibliographystyle addvspace everypar @gobble""",
        "",
        "m",
    ),
    **each("footnote footnotetext marginpar index sindex usepackage RequirePackage", "", "om"),
    **each(
        """sbox setlength addtolength settowidth fontsize markboth addtocontents PackageWarning PackageInfo
        ClassWarning not@math@alphabet PackageWarningNoLine @latex@error @gobbletwo""",
        "",
        "mm",
    ),
    **each("addcontentsline PackageError ClassError @gobblethree", "", "mmm"),
    **each("usefont @gobblefour", "", "mmmm"),
    **each("section subsection subsubsection chapter", "", "som"),
    "enlargethispage": ("sm", ""),
    "penalty": ("n", r"\relax"),
    **each("raise lower moveleft moveright", "", "d"),
    **each("sfcode lccode uccode mathcode count", r"\count@", "n"),
    **each("dimen skip wd ht dp", r"\dimen@", "n"),
    "fontdimen": ("nm", r"\dimen@"),
    "savebox": ("moom", ""),
    "@@rpi": ("mm", "#2"),  # outside the front matter, a mapped command states nothing
    "mathhexbox": ("mmm", ""),
    "write": ("nm", ""),
}
_STYLES: Table = {
    "emph": r"{\em#1}",
    "textit": r"{\itshape#1}",
    "textsl": r"{\slshape#1}",
    "textbf": r"{\bfseries#1}",
    "textsc": r"{\scshape#1}",
    "texttt": r"{\ttfamily#1}",
    "textrm": r"{\rmfamily#1}",
    "textsf": r"{\sffamily#1}",
    "textup": r"{\upshape#1}",
    "textmd": r"{\mdseries#1}",
    "textnormal": r"{\normalfont#1}",
    "textsuperscript": r"{\@raised#1}",
    "textsubscript": r"{\@lowered#1}",
    "NoCaseChange": r"{\@keepcase#1}",
    "verb": r"{\ttfamily#1}",
    **each("mbox fbox text llap rlap oldstylenums centerline leftline rightline textcircled ooalign", "{#1}"),
    **each("makebox framebox", "{#3}", "oom"),
    "parbox": ("ooomm", "{#5}"),
    **each("smash shortstack", "{#2}", "om"),
    "discretionary": "#3",
    "symbol": r"\char#1\relax",
    "a": r"\csname#1\endcsname",
    **each("center flushleft flushright quote quotation sloppypar", r"\par"),
    **each("itemize enumerate description", r"\par", "o"),
    "list": ("mm", r"\par"),
    **each("endcenter endquote endquotation enditemize endenumerate enddescription", r"\par"),
    "minipage": ("ooom", ""),
    **each("thebibliography", "", "m"),
    "endthebibliography": "",
    # What \write leaves of an accented letter or a symbol.
    **each("IeC unexpanded @firstofone @iden AtBeginDocument", "#1"),
    "UseTextSymbol": "#2",
    "UseTextAccent": "#2",
    "x@protect": ("m", ""),
}
_PROGRAMMING: Table = {
    "@firstoftwo": ("mm", "#1"),
    "@secondoftwo": "#2",
    "@thirdofthree": "#3",
    **words("f@size=10 | sf@size=7 | f@series=m | f@shape=n | f@family=cmr | @plus=plus | @minus=minus"),
    "@car": r"\def\@@car##1##2\@nil{##1}\@@car",
    "@cdr": r"\def\@@cdr##1##2\@nil{##2}\@@cdr",
    "@namedef": r"\expandafter\def\csname#1\endcsname",
    "@nameuse": r"\csname#1\endcsname",
    "@ifnotempty": r"\@ifempty{#1}{}{#2}",
    **each("@ifpackageloaded @ifclassloaded IfFileExists InputIfFileExists", "#3"),
    "@tempswatrue": r"\let\if@tempswa\iftrue",
    "@tempswafalse": r"\let\if@tempswa\iffalse",
    "loop": r"\def\@loop##1\repeat{\def\iterate{##1\expandafter\iterate\fi}\iterate}\@loop",
    "stepcounter": r"\addtocounter{#1}1",
    "refstepcounter": r"\addtocounter{#1}1",
    "arabic": r"\number\value{#1}",
    "roman": r"\romannumeral\value{#1}",
    "Roman": r"\@Roman\value{#1}",
    "alph": r"\@alph\value{#1}",
    "Alph": r"\@Alph\value{#1}",
    "IfValueTF": r"\IfNoValueTF{#1}{#3}{#2}",
    "IfValueT": r"\IfNoValueTF{#1}{}{#2}",
    "IfNoValueT": r"\IfNoValueTF{#1}{#2}{}",
    "IfBooleanT": r"\IfBooleanTF{#1}{#2}{}",
    "IfBooleanF": r"\IfBooleanTF{#1}{}{#2}",
}
# Macros that do nothing but define another. A macro file's are carried out, as its \def is.
DECLARATIONS: Table = {
    "DeclareMathOperator": ("smm", r"\def#1{\operatorname{#2}}"),
    "DeclareTextCommandDefault": r"\DeclareRobustCommand",
    "ProvideTextCommandDefault": r"\providecommand",
    "DeclareTextFontCommand": r"\def#1##1{{#2##1}}",
    "DeclareSIUnit": ("omm", r"\def#2{#3}"),
    "DeclareUrlCommand": ("mm", r"\def#1{\url}"),
    "DeclareTextCommand": ("mm", r"\DeclareRobustCommand{#1}"),
    "ProvideTextCommand": ("mm", r"\providecommand{#1}"),
    **each("newfontfamily newfontface newCJKfontfamily", r"\def#2{}", "omomo"),
    "NewCommandCopy": r"\let#1#2",
    "newboolean": r"\expandafter\newif\csname if#1\endcsname",
    "setboolean": r"\csname#1#2\endcsname",
    **{name: _PROGRAMMING[name] for name in ("@namedef", "@tempswatrue", "@tempswafalse")},
    "AtBeginDocument": "#1",
}
KERNEL: Table = _SPACES | _SILENT | _STYLES | _PROGRAMMING | DECLARATIONS

COUNTS = frozenset(
    """count@ @tempcnta @tempcntb language spacefactor tolerance pretolerance hbadness vbadness hyphenpenalty
    exhyphenpenalty clubpenalty widowpenalty interlinepenalty brokenpenalty looseness lefthyphenmin
    righthyphenmin hangafter escapechar lastpenalty fam m@ne @ne tw@ thr@@ @m @M @MM active @tempboxa
    accent@spacefactor l@english""".split()
)
LENGTHS = frozenset(
    """dimen@ @tempdima @tempdimb @tempskipa p@ z@ z@skip hsize vsize hfuzz vfuzz parindent parskip
    baselineskip lineskip spaceskip xspaceskip emergencystretch leftskip rightskip parfillskip hangindent
    lastskip lastkern itemsep parsep topsep labelsep labelwidth leftmargin rightmargin itemindent textwidth
    linewidth columnwidth textheight fill bibsep bibhang bibindent Urlmuskip mathsurround""".split()
)
CONSTANTS = {
    r"\m@ne": -1.0, r"\@ne": 1, r"\tw@": 2, r"\thr@@": 3, r"\@m": 1000, r"\@M": 10000, r"\active": 13,
    r"\p@": 1, r"\fill": 10, r"\@tempboxa": 255,
}  # fmt: skip
