"""What biber writes between the parts of a name or a range, and biblatex's commands for field values."""

from . import Table, each, words

_STRINGS = words(
    """volume=vol. | volumes=vols. | number=no. | page=p. | pages=pp. | edition=ed. | editor=ed. | editors=eds.
    | chapter=chap. | andothers=et al. | nodate=n.d. | inpress=in press | byeditor=ed. by | bytranslator=trans. by
    | newseries=new series | phdthesis=PhD thesis | mathesis=MA thesis | techreport=tech. rep. | urlseen=visited on
    | reprintof=repr. of | reprintas=rpt. as | inpreparation=in preparation"""
)
BIBLATEX: Table = {
    **each(
        """bibnamedelima bibnamedelimb bibnamedelimc bibnamedelimd bibnamedelimi bibinitdelim addspace
        addnbspace addthinspace addabbrvspace""",
        " ",
    ),
    **each("isdot nopunct midsentence bibsentence", ""),
    **{f"@bibstring@{key}": text for key, text in _STRINGS.items()},
    "bibstring": r"\@ifknown{@bibstring@#1}{\csname @bibstring@#1\endcsname}{#1}",
    **words(
        r"""bibinitperiod=. | bibinithyphendelim=.- | bibrangedash=-- | bibdatedash=-- | bibrangessep=,~
        | adddot=\@addpunct. | addperiod=\@addpunct. | adddotspace=\@addpunct.~ | addcomma=, | addcolon=:
        | addsemicolon=; | addslash=/ | hyphen=- | nbhyphen=- | mkbibquote=\@enquote | mkbibemph=\emph
        | mkbibitalic=\textit | mkbibbold=\textbf | mkbibparens=(#1) | mkbibbrackets=[#1] | autocap=#1
        | mkbibsuperscript=\textsuperscript | mkbibordinal=\@ordinal | mkbibacro=#1
        | RN=\@Roman#1\relax | Rn=\romannumeral#1\relax | bibellipsis=[…] | MakeCapital=\MakeTitlecase"""
    ),
}
