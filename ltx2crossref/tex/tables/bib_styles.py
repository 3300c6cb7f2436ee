"""The macros that bibliography styles leave to their packages and classes.

A .bbl's own definitions come first, fallbacks included. Words that depend on the document's
language are given in English.
"""

from ...core.dates import MONTHS
from . import Table, each, words

_SHORT_MONTHS = "Jan. Feb. Mar. Apr. May June July Aug. Sept. Oct. Nov. Dec.".split()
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


def _month_by_number(names: list[str]) -> str:
    return r"\@ifnumber{#1}{\ifcase#1\or " + r"\or ".join(names) + r"\else#1\fi}{#1}"


_NATBIB_AND_SIMILAR: Table = {
    **each("natexlab bibnamefont bibfnamefont citenamefont latin bibyear", "#1"),
    **each("bibinfo bibfield", "#2"),
    **each("bibfont bibpreamble bibcommenthead", ""),
    "doi": ("v", "doi: #1"),
    "urlprefix": "URL ",
    "eprint": ("om", r"\url{#2}"),
    "etalchar": "#1",
    "citename": "#1",
    "astroncite": "#1(#2)",
    "SCcite": "#1(#2)",
    "UnexpandableProtect": "",
    "Wrapquotes": "``#1''",
    "textitswitch": r"\emph",
    "SCduplicate": ("m", r"\bysame"),
    "etal": "et~al.",
    "BIBand": "and",
    "NAT@biblabelnum": "[#1]",
    **each("UseExtraLabel bibAnnoteFile", "", "m"),
}
_REVTEX: Table = {
    "href@noop": "#2",
    "Eprint": r"\href",
    "doibase": "https://doi.org/",
    "translation": "[#1]",
    **each("BibitemOpen bibitemStop EOS", ""),
    "bibitemNoStop": ". ",
    "BibitemShut": r"\csname bibitem#1\endcsname",
}
_ACM: Table = {
    **each("showDOI showURL shownote showarticletitle", "#1"),
    **each("showCODEN showISBNx showISBNxiii showISSN showLCCN", r"\unskip", "m"),
    "showeprint": ("om", "arXiv:#2"),
}
_IEEE: Table = {
    **each("BIBentrySTDinterwordspacing BIBentryALTinterwordspacing BIBdecl", ""),
    "BIBforeignlanguage": "#2",
}
_ELSEVIER: Table = {
    **words(r"DOIprefix=doi: | ArXivprefix=arXiv: | URLprefix=URL:~ | Pubmedprefix=pmid: | Pubmed=#1"),
    "xfnm": ("o", r"\unskip, #1"),
}
_SPRINGER: Table = {
    **each(
        """bauthor batitle bjtitle bvolume byear bissue bfpage blpage bsnm bfnm binits bparticle bsuffix
        bbtitle beditor bctitle bseriesno bsertitle bpublisher blocation bcomment binstitute binstitutionaled
        bconfname bconflocation bconfdate bedition bisbn botherinfo oauthor""",
        "#1",
    ),
    **each("barticle bbook bchapter botherref endbibitem", ""),
    "betal": "et~al.",
    "doiurl": ("v", r"\url{https://doi.org/#1}"),
    "arxivurl": r"\path",
}
_AMS: Table = {
    "MR": r"\unskip\ MR~#1",
    "MRhref": "#2",
    "mr": "MR~#1",
    "zbl": "Zbl~#1",
    "Zbl": "Zbl~#1",
    "jfm": "JFM~#1",
    **each("arxiv arXiv", "arXiv:#1"),
    "ndash": "--",
    "mdash": "---",
    **each("bibdiv biblist bibsection", "", "o"),
}
_HARVARD: Table = {
    **words(r"harvardand=\& | harvardyearleft=( | harvardyearright=) | harvardurl=URL: \url"),
    "harvardpreambledefs": "#1",
    "harvardpreambletext": ("m", ""),
}
_MCITEPLUS: Table = {
    **each("mcitethebibliography mciteSetBstSublistMode", "", "m"),
    "mciteSetBstMaxWidthForm": ("omm", ""),
    **each("mciteSetBstMidEndSepPunct mciteSetBstSublistLabelBeginEnd", "", "mmm"),
    "mciteBstWouldAddEndPuncttrue": r"\def\EndOfBibitem{\unskip.}",
    "mciteBstWouldAddEndPunctfalse": r"\def\EndOfBibitem{}",
    "EndOfBibitem": "",
}
_APACITE: Table = {
    # \@joined{separator}{a}{b} prints the separator only between two things; \@around{(}{x}{)} likewise.
    "@joined": r"#2\@ifempty{#2}{}{\@ifempty{#3}{}{\unskip#1}}#3",
    "@around": r"\@ifempty{#2}{}{#1#2#3}",
    **each("APACinsertmetastar PrintBackRefs APACSortNoop bibphant AX corporateAX", "", "m"),
    **each("APACrefauthors APACrefannotation CurrentBib APACrestorebibitem BBOQ BBCQ bibnotype", ""),
    **each("APAChowpublished bibcorporate APACyear APACexlab", "#1"),
    **each("BOthers BOthersPeriod", "et~al.", "m"),
    **each("APACaddressPublisher APACaddressInstitution", r"\@joined{: }{#1}{#2}"),
    **each("APACaddressPublisherEqAuth APACaddressInstitutionEqAuth", r"\@joined{: }{#1}{\BAuthor}", "mm"),
    **each("APACrefaetitle APACrefbetitle", "[#2]"),
    **each("BCntIP BCntND", r"-\BCnt{#1}"),
    "BCnt": r"\@alph#1\relax",
    "APACmonth": _month_by_number([*MONTHS, "Winter", "Spring", "Summer", "Fall"]),
    "APACrefYear": "(#1)",
    "APACrefYearMonthDay": r"(#1\@ifempty{#2#3}{}{\unskip, \@joined{ }{#2}{#3}})",
    "APACrefatitle": "#2",
    "APACrefbtitle": r"\emph{#2}",
    "APACjournalVolNumPages": r"\emph{#1}\@around{\unskip, }{#2}{}\@around{\unskip(}{#3})\@around{\unskip, }{#4}{}",
    "APACaddressSchool": r"\@joined{, }{#2}{#1}",
    "APACtypeAddressSchool": r"\@ifempty{#1#2#3}{}{(#1\@ifempty{#1}{}{\@ifempty{#2#3}{}{, }}\@joined{, }{#3}{#2})}",
    "APACbVolEdTR": r"\@ifempty{#1#2}{}{(\@joined{; }{#1}{#2})}",
    "APACbVolEdTRpgs": r"\@ifempty{#1#2#3}{}{(#1\@ifempty{#1}{}{\@ifempty{#2#3}{}{; }}\@joined{, }{#2}{#3})}",
    "APACrefnote": r"\@around({#1})",
    "APACorigED": r"\@around{by }{#1}{, \BED}",
    "APACorigEDS": r"\@around{by }{#1}{, \BEDS}",
    "APACorigyearnote": r"\@ifempty{#1}{\APACrefnote{#2}}{(\BOWP\ \@joined{; }{#1}{#2})}",
    "@more": r"\@around{\unskip, }{#1}{}",
    "APACorigjournalnote": r"(\BREPR\ #2\@more{#1}\@more{#3}\@around[{#4}]\@more{#5}\@around{; }{#6}{})",
    "APACorigbooknote": r"(\BREPR\ #3\@more{#4}\@more{#5}\@more{#6}\@more{#2}\@more{#1}"
    r"\@ifempty{#7#8}{}{, \@joined{: }{#7}{#8}}\@around{; }{#9}{})",
    "APACrefURL": ("o", r"\@ifempty{#1}{\BRetrievedFrom}{\BRetrieved{#1}}"),
    **words(
        r"""APACrefDOI=doi:~\def\doi{\path} | APACrefURLmsg=\BMsgPostedTo | APACciteatitle=``#1''
        | APACcitebtitle=\emph | Bem=\emph | PrintOrdinal=\@ordinal | BBA=\& | BBAA=\& | BAnd=\& | BBAB=and
        | BBOP=( | BBCP=) | BCBT=, | BCBL=, | BDBL=, \dots~ | BPBI=.~ | BHBI=.- | BIn=In | Bby=by | BED=Ed.
        | BEDS=Eds. | BEd=ed. | BTRANS=Trans. | BTRANSS=Trans. | BTRANSL=trans. | BCHAIR=Chair
        | BCHAIRS=Chairs | BVOL=Vol. | BVOLS=Vols. | BNUM=No. | BNUMS=Nos. | BCHAP=chap. | BCHAPS=chap.
        | BPG=p. | BPGS=pp. | BTR=Tech. Rep. | BIP=in press | bibnodate=n.d. | BAuthor=Author
        | BPhD=Doctoral dissertation | BUPhD=Unpublished doctoral dissertation | BMTh=Master's thesis
        | BUMTh=Unpublished master's thesis | BOWP=Original work published | BREPR=Reprinted from
        | BAvailFrom=Available from~ | BRetrievedFrom=Retrieved from~ | BRetrieved=Retrieved #1, from~
        | BMsgPostedTo=Message posted to~ | bibmessage=Msg | bibprogramminglanguage=Programming language"""
    ),
    **{
        f"bibcomputer{kind}{extra.replace(' ', '')}": f"Computer {kind}{extra}"
        for kind in ("program", "software")
        for extra in ("", " manual", " and manual")
    },
}
_BABELBIB_WORDS = {
    "and": ("and", "and"), "in": ("in", "in"), "etal": ("et~al#1", "et~alii"), "ofseries": ("of", "of"),
    "inseries": ("in", "in"), "editor": ("ed#1", "editor"), "editors": ("eds#1", "editors"),
    "volume": ("vol#1", "volume"), "number": ("no#1", "number"), "edition": ("ed#1", "edition"),
    "chapter": ("ch#1", "chapter"), "page": ("p#1", "page"), "pages": ("pp#1", "pages"),
    "techrep": ("Techn#1 rep#1", "Technical report"),
    **{f"mon{name[:3].lower()}": (short, name) for short, name in zip(_SHORT_MONTHS, MONTHS, strict=True)},
}  # fmt: skip
_BABELBIB: Table = {
    **{
        f"{prefix}{name}{length}": ("m", text[0].upper() + text[1:] if prefix == "Btx" else text)
        for name, forms in _BABELBIB_WORDS.items()
        for length, text in zip(("short", "long"), forms, strict=True)
        for prefix in ("btx", "Btx")
    },
    **each(
        """btxnamefont btxlastnamefont btxjournalfont btxpublisherfont btxvolumefont btxetalfont btxISBNfont
        btxISSNfont btxurldatefont""",
        "#1",
    ),
    **words(
        r"""btxtitlefont=\emph | btxjtitlefont=\emph | btxurlfont=\url | btxauthorcolon=: | btxISBN=ISBN
        | btxISSN=ISSN | btxfnamespacelong=~ | btxfnamespaceshort=~ | btxselectlanguage=\@language
        | btxfallbacklanguage=english | btxeditionnumlong=\@ordinal{#1}~\btxeditionlong
        | btxeditionnumshort=\@ordinal{#1}~\btxeditionshort"""
    ),
    "btxifchangecase": ("mm", "#1"),
    "btxkeywordlanguage": "#1",
    "btxannotation": ("m", ""),
    "btxandcomma": ("m", ","),
    "btxmastthesis": ("m", "Master's thesis"),
    "btxphdthesis": ("m", "PhD thesis"),
    "providebibliographyfont": ("mm", ""),
    "@longmonth": _month_by_number(MONTHS),
    "@shortmonth": _month_by_number(_SHORT_MONTHS),
    "btxprintmonthyear": r"\csname @#4month\endcsname{#2} #3",
}
_CUSTOM_BIB: Table = {
    **{f"bbl{name[:3].lower()}": name for name in MONTHS},
    **words(
        """bbland=and | bbletal=et~al. | bblin=in | bblof=of | bbled=ed. | bbleds=eds. | bbleditor=editor
        | bbleditors=editors | bbledby=edited by | bbledn=edn. | bbledition=edition | bblvol=vol.
        | bblvolume=volume | bblno=no. | bblnumber=number | bblp=p. | bblpp=pp. | bblpage=page
        | bblpages=pages | bblchap=chap. | bblchapter=chapter | bbltechrep=Tech. Rep.
        | bbltechreport=Technical Report | bblmthesis=Master's thesis | bblphdthesis=Ph.D. thesis
        | bblfirst=First | bblsecond=Second | bblthird=Third | bblfourth=Fourth | bblfifth=Fifth
        | bblfirsto=1st | bblsecondo=2nd | bblthirdo=3rd | bblfourtho=4th | bblfiftho=5th
        | bblst=st | bblnd=nd | bblrd=rd | bblth=th"""
    ),
}
_PANDOC: Table = {
    "CSLLeftMargin": ("m", ""),  # the item's number
    **each("CSLRightInline CSLBlock CSLIndent", "#1 "),
    "citeproctext": "",
}

_AAS_JOURNALS: Table = words(
    r"""aj=AJ | psj=PSJ | araa=ARA\&A | apj=ApJ | apjl=ApJL | apjs=ApJS | ao=ApOpt | apss=Ap\&SS | aap=A\&A
    | aapr=A\&A~Rv | aaps=A\&AS | azh=AZh | baas=BAAS | icarus=Icarus | jaavso=JAAVSO | jrasc=JRASC
    | memras=MmRAS | mnras=MNRAS | pra=PhRvA | prb=PhRvB | prc=PhRvC | prd=PhRvD | pre=PhRvE | prl=PhRvL
    | pasp=PASP | pasj=PASJ | pasa=PASA | qjras=QJRAS | skytel=S\&T | solphys=SoPh | sovast=Soviet~Ast.
    | ssr=SSRv | zap=ZA | nat=Nature | iaucirc=IAUC | aplett=Astrophys.~Lett. | bain=BAN | fcp=FCPh
    | apspr=Astrophys.~Space~Phys.~Res. | gca=GeoCoA | grl=Geophys.~Res.~Lett. | jcp=JChPh | jqsrt=JQSRT
    | jgr=J.~Geophys.~Res. | memsai=MmSAI | nphysa=NuPhA | physrep=PhR | physscr=PhyS | actaa=AcA
    | planss=Planet.~Space~Sci. | procspie=Proc.~SPIE | caa=ChA\&A | cjaa=ChJA\&A | jcap=JCAP | na=NewA
    | nar=NewAR | rmxaa=RMxAA | maps=M\&PS | astap=A\&A | apjlett=ApJL | apjsupp=ApJS | applopt=ApOpt"""
)

_AAS_SYMBOLS: Table = words(
    r"""degr=° | arcdeg=° | arcmin=′ | arcsec=″ | farcs=.″ | farcm=.′ | fdg=.° | sun=☉ | earth=⊕ | micron=μm
    | la=≲ | ga=≳ | ion=#1~\@ifnumber{#2}{\@Roman#2\relax}{\uppercase{#2}}"""
)

BIBLIOGRAPHY: Table = {
    **_NATBIB_AND_SIMILAR, **_REVTEX, **_ACM, **_IEEE, **_ELSEVIER, **_SPRINGER, **_AMS, **_HARVARD,
    **_MCITEPLUS, **_APACITE, **_BABELBIB, **_CUSTOM_BIB, **_AAS_JOURNALS, **_AAS_SYMBOLS, **_PANDOC,
}  # fmt: skip
