"""Takes out of an article what the `omit` setting names, and what the schema or the kind of record cannot hold."""

from collections.abc import Collection, Sequence

from ..config.settings import Settings
from ..core.diagnostics import Report
from ..core.keys import KEYS
from ..core.model import Article, Contributor, Organization, Person
from ..core.places import Place
from ..core.schemas import Schema

_UNDETERMINED = "und"  # in ISO 639; the schemas have no such code, so none is written
_ONLY_IN_JOURNALS = ("issue", "issueTitle", "issueDoi", "issueUrl", "translatedTitle", "issueDate")


def filtered_for_volume(articles: Sequence[Article], settings: Settings, report: Report) -> list[Article]:
    """Return the papers without the fields that a book or proceedings cannot hold, and warn once about those."""
    keys = [KEYS[name] for name in (*_ONLY_IN_JOURNALS, *([] if settings.has_issn else ["volume"]))]
    lost = [(key.name, article) for article in articles for key in keys if getattr(article, key.attribute)]
    if lost:
        names = list(dict.fromkeys(name for name, _ in lost))
        series = "a volume's number needs a series, with its ISSN; " if "volume" in names else ""
        statement = (
            f"the record of a {settings.record_type} cannot hold {', '.join(names)}, "
            "so that was left out here and in the later papers"
        )
        options = " ".join(f"--set {name}=" for name in names)
        hint = f"{series}remove that, or give {options}"
        first_key, first_article = lost[0]
        report.warning(first_article.place_of(first_key), "not-in-volumes", statement, hint)
    blank = {key.attribute: Article._field_defaults[key.attribute] for key in keys}
    return [article._replace(**blank) for article in articles]


def without_false_default_language(settings: Settings, articles: Sequence[Article]) -> Settings:
    """Return a volume's settings with no language, if it is English only by default and most papers are not.

    A journal keeps the default, since one issue does not show its language.
    """
    foreign = [article for article in articles if article.language not in ("", "en")]
    is_false = settings.is_volume and not settings.language and 2 * len(foreign) > len(articles)
    return settings._replace(language=_UNDETERMINED) if is_false else settings


class SchemaFilter:
    """Removes what is omitted or does not fit the schema. Each kind of misfit is reported once in a run."""

    def __init__(self, schema: Schema, omit: Collection[str], report: Report) -> None:
        self._schema = schema
        self._omit = omit
        self._omitted = {
            key.attribute: Article._field_defaults[key.attribute] for key in KEYS.values() if key.omit_as in omit
        }
        self._report = report
        self._reported: set[str] = set()

    def filter(self, article: Article) -> Article:
        """Return the article with only what its record is to hold."""
        return article._replace(
            contributors=self.contributors(article.contributors),
            language=self._language(article.language, "language", article),
            original_language=self._language(article.original_language, "originalLanguage", article),
            **self._omitted,
        )

    def contributors(self, contributors: Sequence[Contributor]) -> tuple[Contributor, ...]:
        """Return the authors or editors with only what their record is to hold."""
        return tuple(c if isinstance(c, Organization) else self._person(c) for c in contributors)

    def _language(self, code: str, key: str, article: Article) -> str:
        if code not in self._schema.lacks_languages:
            return code
        self._warn_once(f"the language {code}", article.place_of(key), "use --schema 5.4.0")
        return ""

    def _person(self, person: Person) -> Person:
        schema, omit = self._schema, self._omit
        affiliations = () if "affiliations" in omit else person.affiliations
        credit = () if "credit" in omit else person.credit
        if credit and not schema.credit_roles:
            self._warn_once("CRediT roles", person.place, "use --schema 5.5.0, or add credit to omit")
            credit = ()
        if "ror" in omit or not schema.structured_affiliations:
            if "ror" not in omit and any(affiliation.ror for affiliation in affiliations):
                self._warn_once("the ROR IDs of affiliations", person.place, "use --schema 5.4.0, or add ror to omit")
            affiliations = tuple(a._replace(ror="") for a in affiliations if a.name)
        if (most := schema.most_affiliations) and len(affiliations) > most:
            self._warn_once(f"more than {most} affiliations for an author", person.place, "use --schema 5.4.0")
        return person._replace(
            affiliations=affiliations[:most],
            credit=credit,
            orcid="" if "orcid" in omit else person.orcid,
            role=schema.other_role if person.role == "other" else person.role,
        )

    def _warn_once(self, what: str, place: Place, hint: str) -> None:
        if what not in self._reported:
            self._reported.add(what)
            statement = (
                f"schema {self._schema.version} cannot hold {what}, so that was left out here and in the later papers"
            )
            self._report.warning(place, "older-schema", statement, hint)
