"""The key orcids, which gives iDs to authors that some other source names."""

import re
from collections.abc import Sequence

from ...diagnostics import quoted
from ...identifiers import orcid_url
from ...model import Contributor, Person
from ..fields import Value
from ..texts import Texts
from .matching import people_called

_ORCID = (
    r"(?i)(?:\|?orcid(?: ?id)?[:= ]*)?((?:https?://)?(?:www\.)?(?:orcid\.org/)?[0-9]{4}(?:[-‐‑– ]?[0-9]{3}[0-9X]){3})\b"
)


def with_orcids(contributors: Sequence[Contributor], values: Sequence[Value], texts: Texts) -> tuple[Contributor, ...]:
    result = list(contributors)
    for value in (line.with_text(pair.strip()) for line in values for pair in line.text.split(";") if pair.strip()):
        ids = re.findall(_ORCID, value.text)
        name = texts.plain(value.with_text(re.sub(_ORCID, " ", value.text).strip(" ,:=()[]<>")))
        people = [contributor for contributor in result if isinstance(contributor, Person)]
        owners = people_called(name, people) if name else people
        if len(ids) != 1 or len(owners) != 1:
            fault = "is not a name with one iD" if len(ids) != 1 else f"fits {len(owners) or 'no'} authors"
            message = f"{quoted(value.text)} {fault}, and was left out; type the name as the paper has it, then the iD"
            texts.report.warning(value.place, "unmatched-orcid", message)
            continue
        owner, orcid = owners[0], orcid_url(ids[0])
        if owner.orcid not in ("", orcid):
            message = f"{owner.name} also has the ORCID {owner.orcid[-19:]}, and this one wins; correct one"
            texts.report.warning(value.place, "repeated-key", message)
        result[result.index(owner)] = owner._replace(orcid=orcid, orcid_place=value.place)
    return tuple(result)
