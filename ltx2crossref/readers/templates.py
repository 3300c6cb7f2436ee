"""The DOI and the addresses of a paper that states none."""

import re
from urllib.parse import quote

from ..config.settings import Settings
from ..decoding import clean
from ..diagnostics import Report, choices
from ..identifiers import bare_doi
from ..keys import KEYS, known_key
from ..model import Article
from .fields import Fields, text_of

_RES_PHILOSOPHICA = (
    "http://www.pdcnet.org/oom/service?url_ver=Z39.88-2004&rft_val_fmt=&rft.imuse_synonym=resphilosophica"
    "&rft.DOI={}&svc_id=info:www.pdcnet.org/collection"
)
_TEMPLATES = {key.template: key.name for key in KEYS.values() if key.template}


def apply_templates(article: Article, fields: Fields, settings: Settings, report: Report) -> Article:
    for setting, key in _TEMPLATES.items():
        if getattr(settings, setting) and not getattr(article, attribute := KEYS[key].attribute):
            text = _filled(setting, article, fields, settings, report)
            places = {**article.places, key: settings.place_of(setting)}
            article = article._replace(places=places, **{attribute: text})  # type: ignore[arg-type]
    if not article.url and article.doi.lower().startswith("10.11612/resphil"):
        return article._replace(url=_RES_PHILOSOPHICA.format(article.doi))
    return article


def _filled(setting: str, article: Article, fields: Fields, settings: Settings, report: Report) -> str:
    own = {"name": article.name, "folder": article.folder_name, "doi": article.doi, "year": article.year}

    def value(match: re.Match[str]) -> str:
        key = known.name if (known := known_key(match[1])) else match[1]
        text = own[key] if key in own else text_of(fields, key)
        if key not in own and key not in KEYS:
            message = f"{setting} has no field {match[0]}; {choices(key, ['name', 'folder', *KEYS])}"
            report.error(settings.place_of(setting), "bad-setting", message)
        elif not text:
            remedy = f"fill in {key}, or give" if article.row else f"add a line %{key}=, or give"
            message = f"{setting} needs {match[0]}, which this paper lacks; {remedy} {_TEMPLATES[setting]}"
            report.error(article.row or article.place, "missing-field", message)
        return text if setting == "doi_template" else quote(text, safe="/:()", errors="replace")

    # A file's name may hold what XML forbids.
    text = clean(re.sub(r"\{([^{}]*)\}", value, getattr(settings, setting)), article.place, report)
    return bare_doi(text) if setting == "doi_template" else text
