"""The keys that biblatex prints as words, in English."""


def _words(pairs: str) -> dict[str, str]:
    return dict(pair.strip().split("=") for pair in pairs.split("|"))


_COUNTRIES = {
    "de": ("German", "Germany"), "eu": ("European", "European Union"), "ep": ("European", "European Union"),
    "fr": ("French", "France"), "uk": ("British", "United Kingdom"), "us": ("U.S.", "United States"),
}  # fmt: skip
TERMS = {
    **_words(
        """phdthesis=PhD thesis | mathesis=Master’s thesis | mastersthesis=Master’s thesis | bathesis=Bachelor’s thesis
        | candthesis=Candidate thesis | techreport=Technical report | resreport=Research report
        | software=Computer software | datacd=CD-ROM | audiocd=Audio CD | patent=Patent | patreq=Patent request
        | inpreparation=In preparation | inpress=In press | prepublished=Pre-published | submitted=Submitted
        | forthcoming=Forthcoming | newseries=new series | oldseries=old series | spring=Spring | summer=Summer
        | autumn=Autumn | winter=Winter | nodate=n.d. | arxiv=arXiv | jstor=JSTOR | pubmed=PMID | hdl=HDL
        | googlebooks=Google Books"""
    ),
    **{f"patent{code}": f"{adjective} patent" for code, (adjective, _) in _COUNTRIES.items()},
    **{f"patreq{code}": f"{adjective} patent request" for code, (adjective, _) in _COUNTRIES.items()},
    **{f"country{code}": name for code, (_, name) in _COUNTRIES.items()},
}
# What stands before the people of a field, or of an editor's type.
ROLES = _words(
    """editor=Edited by | compiler=Compiled by | founder=Founded by | continuator=Continued by
    | redactor=Redacted by | reviser=Revised by | collaborator=In collaboration with | organizer=Organized by
    | director=Directed by | translator=Translated by | commentator=With a commentary by
    | annotator=With annotations by | introduction=With an introduction by | foreword=With a foreword by
    | afterword=With an afterword by | holder=Held by"""
)
# The labels of one page and of several, for each pagination.
PAGINATIONS = {
    "page": ("p.", "pp."), "column": ("col.", "cols."), "line": ("l.", "ll."), "verse": ("v.", "vv."),
    "section": ("§", "§§"), "paragraph": ("par.", "par."), "none": ("", ""),
}  # fmt: skip
