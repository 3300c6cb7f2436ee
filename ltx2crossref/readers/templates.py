"""The address of a paper that states none."""

import re

from ..config.settings import Settings
from ..diagnostics import Report, choices
from ..model import Article
from .fields import Fields, text_of
from .keys import KEYS, known_key

_RES_PHILOSOPHICA = (
    "http://www.pdcnet.org/oom/service?url_ver=Z39.88-2004&rft_val_fmt=&rft.imuse_synonym=resphilosophica"
    "&rft.DOI={}&svc_id=info:www.pdcnet.org/collection"
)


def landing_page(article: Article, fields: Fields, settings: Settings, report: Report) -> Article:
    if not settings.url_template:
        is_implied = article.doi.lower().startswith("10.11612/resphil")
        return article._replace(url=_RES_PHILOSOPHICA.format(article.doi)) if is_implied else article
    from urllib.parse import quote  # slow to load

    place = settings.place_of("url_template")
    values = {key: text_of(fields, key) for key in fields} | {"name": article.name, "doi": article.doi}

    def filled(match: re.Match[str]) -> str:
        key = known.name if (known := known_key(match[1])) else match[1]
        if key != "name" and key not in KEYS:
            message = f"url_template has no field {match[0]}; {choices(key, ['name', *KEYS])}"
            report.error(place, "bad-setting", message)
        elif not values.get(key):
            message = f"url_template needs {match[0]}, which this paper lacks; add a line %{key}=, or %paperUrl="
            report.error(article.place, "missing-field", message)
        return quote(values.get(key, ""), safe="/:()", errors="replace")

    url = re.sub(r"\{([^{}]*)\}", filled, settings.url_template)
    return article._replace(url=url, places={**article.places, "paperUrl": place})
