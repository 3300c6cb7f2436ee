"""What biber writes between the parts of a name or a range, and biblatex's commands for field values."""

from . import Table, each, words

BIBLATEX: Table = {
    **each(
        """bibnamedelima bibnamedelimb bibnamedelimc bibnamedelimd bibnamedelimi bibinitdelim addspace
        addnbspace addthinspace addabbrvspace""",
        " ",
    ),
    **each("isdot nopunct midsentence bibsentence", ""),
    **words(
        r"""bibinitperiod=. | bibinithyphendelim=.- | bibrangedash=-- | bibdatedash=-- | bibrangessep=,~
        | adddot=\@addpunct. | addperiod=\@addpunct. | adddotspace=\@addpunct.~ | addcomma=, | addcolon=:
        | addsemicolon=; | addslash=/ | hyphen=- | nbhyphen=- | mkbibquote=\@enquote | mkbibemph=\emph
        | mkbibitalic=\textit | mkbibbold=\textbf | mkbibparens=(#1) | mkbibbrackets=[#1] | autocap=#1
        | mkbibsuperscript=\textsuperscript | mkbibordinal=\@ordinal | mkbibacro=#1 | bibstring=#1
        | RN=\@Roman#1\relax | Rn=\romannumeral#1\relax | bibellipsis=[…] | MakeCapital=\MakeTitlecase"""
    ),
}
