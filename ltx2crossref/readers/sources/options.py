"""The fields that are given for all papers of a run: by the settings, and by --set."""

from ...decoding import clean
from ...diagnostics import Place
from ...keys import KEYS
from ..fields import Fields, Value, rpi_notation
from .files import Paper


def from_settings(paper: Paper) -> Fields:
    settings = paper.shared.settings
    return {"license": [Value(settings.license, settings.place_of("license"))]} if settings.license else {}


def from_set(paper: Paper) -> Fields:
    fields: Fields = {}
    for name, typed in paper.shared.overrides.items():
        place = Place(f"--set {name}")
        text = clean(" ".join(typed.split()), place, paper.report)
        fields[name] = [Value(text, place, rpi_notation(KEYS[name], paper.shared.rpi_is_xml))] if text else []
    if "authors" in fields:
        fields["authors.information"] = []  # it is about other people
    return fields
