"""The `require` setting: what a journal asks of every paper."""

from collections.abc import Collection, Iterator

from ..diagnostics import Place, Report
from ..model import Article


def check_policies(article: Article, required: Collection[str], report: Report) -> None:
    for policy, place, fault in _gaps(article):
        if policy in required:
            report.error(place, "required", f'{fault}, or take "{policy}" out of the require setting')


def _gaps(article: Article) -> Iterator[tuple[str, Place, str]]:
    for person in article.people:
        lacks = {"orcid": person.orcid, "email": person.email, "affiliation": person.affiliations}
        for policy in (policy for policy, value in lacks.items() if not value):
            yield policy, person.place, f"{person.name} has no {policy}; put |{policy}=... after the name"
        for affiliation in person.affiliations:
            name = affiliation.name or affiliation.ror
            if not affiliation.city:
                yield "city", affiliation.place, f"{name} has no city; add it (in a .rpi: |city=...)"
            if not affiliation.country and not affiliation.country_code:
                for policy in ("country", "city"):  # metacapture's cityrequired asks for both
                    yield (policy, affiliation.place, f"{name} has no country; add it (in a .rpi: |country=...)")
    if not any(person.email for person in article.people):
        yield ("one_email", article.place_of("authors"), "no author has an email; put |email=... after a name")
    if not article.license:
        yield ("license", article.place, "the paper has no license; add %license=CC-BY-4.0 to its .rpi, or set license")
    if not article.abstracts:
        yield (
            "abstract",
            article.place,
            f"the paper has no abstract; add %abstract= to its .rpi, or write {article.name}.abstract",
        )
