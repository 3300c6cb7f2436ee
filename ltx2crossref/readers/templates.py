"""Fills in the DOI and the URLs that a paper does not state, from the templates in the settings."""

import re
from collections import Counter
from collections.abc import Sequence
from urllib.parse import quote

from ..config.settings import Settings
from ..core.decoding import clean
from ..core.diagnostics import Remedy, Report, choices
from ..core.fields import Fields, text_of
from ..core.identifiers import bare_doi, is_doi
from ..core.keys import KEYS, KEYS_PAGE, known_key
from ..core.model import Article
from .draft import Draft

_RES_PHILOSOPHICA = (
    "http://www.pdcnet.org/oom/service?url_ver=Z39.88-2004&rft_val_fmt=&rft.imuse_synonym=resphilosophica"
    "&rft.DOI={}&svc_id=info:www.pdcnet.org/collection"
)
_TEMPLATES = {key.template: key.name for key in KEYS.values() if key.template}


def apply_templates(drafts: Sequence[Draft], settings: Settings, report: Report) -> list[Article]:
    """Finish each draft with the DOI and the addresses that the templates give it."""
    articles = []
    for draft in drafts:
        with report.about(draft.article.origin):
            articles.append(_with_templates(draft.article, draft.fields, settings, report))
    return articles


def uses_position(settings: Settings) -> bool:
    """Return whether a template needs each paper's number in its master."""
    return any("{position}" in getattr(settings, setting) for setting in _TEMPLATES)


def with_sure_dois(drafts: Sequence[Draft], settings: Settings) -> list[Article]:
    """Give each paper the template's DOI, unless the paper lacks a part of it or another paper would get it too."""
    dois = []
    for article, fields, _ in drafts:
        report = Report()
        doi = article.doi or _fill_template("doi_template", article, fields, settings, report)
        dois.append("" if report.has_errors or not is_doi(doi) else doi)
    counts = Counter(doi.lower() for doi in dois)
    return [
        draft.article._replace(doi=doi) if doi and counts[doi.lower()] == 1 else draft.article
        for draft, doi in zip(drafts, dois, strict=True)
    ]


def _with_templates(article: Article, fields: Fields, settings: Settings, report: Report) -> Article:
    for setting, key in _TEMPLATES.items():
        if getattr(settings, setting) and not getattr(article, attribute := KEYS[key].attribute):
            text = _fill_template(setting, article, fields, settings, report)
            places = {**article.places, key: settings.place_of(setting)}
            article = article._replace(places=places, **{attribute: text})  # type: ignore[arg-type]
    if not article.url and article.doi.lower().startswith("10.11612/resphil"):
        return article._replace(url=_RES_PHILOSOPHICA.format(article.doi))
    return article


def _fill_template(setting: str, article: Article, fields: Fields, settings: Settings, report: Report) -> str:
    own = {"name": article.name, "folder": article.folder_name, "doi": article.doi, "year": article.year}
    own["position"] = str(article.position or "")

    def value(match: re.Match[str]) -> str:
        key = known.name if (known := known_key(match[1])) else match[1]
        text = own[key] if key in own else text_of(fields, key)
        if key not in own and key not in KEYS:
            statement = f"{setting} has no field {match[0]}"
            report.error(
                settings.place_of(setting),
                "bad-setting",
                statement,
                choices(key, ["name", "folder", "position", *KEYS], KEYS_PAGE),
            )
        elif not text:
            statement = f"{setting} needs {match[0]}, which this paper lacks"
            if key in KEYS:
                report.error(article.row or article.place, "missing-field", statement, Remedy.SUPPLY, field=key)
            else:  # a row with no file has no name, and a paper with no master has no position
                hint = f"{'name its master, or ' * (key == 'position')}give {_TEMPLATES[setting]}"
                report.error(article.row or article.place, "missing-field", statement, hint)
            text = "missing"  # so that the result is not reported as unfinished too
        return text if setting == "doi_template" else quote(text, safe="/:()", errors="replace")

    # A file's name may hold what XML forbids.
    text = clean(re.sub(r"\{([^{}]*)\}", value, getattr(settings, setting)), article.place, report)
    return bare_doi(text) if setting == "doi_template" else text
