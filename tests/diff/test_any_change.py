"""Any one change to a random deposit is reported, and a reordering that means nothing is not."""

import copy
import random

import pytest
from lxml import etree

from ltx2crossref.diff.comparing import compare
from ltx2crossref.diff.deposit_reader import records_in
from tests.checks.test_promise import write_random_paper, write_random_volume

# Values that say nothing of a work, or that the schema fixes
WITHOUT_MEANING = {"timestamp", "citation@key", "program@name", "role@vocab", "institution_id@type"}
# Children whose order says nothing
UNORDERED = {
    "body": "journal",
    "journal": "journal_article",
    "conference": "conference_paper",
    "book": "content_item",
    "journal_metadata": "issn",
    "series_metadata": "issn",
    "journal_article": "publication_date",
    "content_item": "publication_date",
    "person_name": "role",
    "doi_data": "collection",
    "updates": "update",
    "citation": "*",
    "program": "*",
    "assertion": "*",
}
SECOND = {
    "authors": r"Bo Marsh|credit=software,methodology|affiliation=Lab|ror=0zzzzz095 \and |organization|Club \and Solo",
    "sponsor": "Fund, grantid=1, grantid=2, fundref=100000001\n%sponsor=Trust",
    "related": "references 10.5555/a\n%related=references 10.5555/b The data",
    "abstract": "Plain <begin abstract french>Clair",
    "doi": "10.5555/second",
}


@pytest.fixture(params=[(kind, seed) for kind in ("journal", "conference", "book") for seed in range(4)], ids=str)
def root(request, desk):
    (kind, seed), chance = request.param, random.Random(str(request.param))
    desk.rpi("second", **SECOND, year=None, onlineDate="2026-01-02")
    while True:
        is_journal = kind == "journal"
        settings = write_random_paper(desk, chance) if is_journal else write_random_volume(desk, chance, kind, seed % 2)
        if xml := desk.convert("paper", "second", settings=settings, schema="5.5.0", markup=True).xml:
            return etree.fromstring(xml)


def name_of(element):
    return etree.QName(element).localname


def differs(old, root):
    return any(difference.status != "unchanged" for difference in compare(old, records_in(root)))


def edits(element):
    """Each as its name, and a function that makes it in a copy of the element."""
    name = name_of(element)
    if (element.text or "").strip():
        yield name, lambda twin: setattr(twin, "text", f"9{twin.text}")
    for key in (key for key, value in element.attrib.items() if value != "fundgroup"):  # one funder needs no group
        yield f"{name}@{key}", lambda twin, key=key: twin.set(key, f"9{twin.get(key)}")
    yield name, lambda twin: twin.getparent().remove(twin)
    if name in ("person_name", "organization", "surname", "given_name", "subtitle", "isbn", "i", "last_page"):
        other = "person_name" if name == "organization" else "organization" if name == "person_name" else "suffix"
        yield (
            f"{name} as {other}",
            lambda twin: setattr(twin, "tag", twin.tag.replace(name, other) if name != "i" else "b"),
        )


@pytest.mark.slow
def test_any_one_change_is_reported(root):
    old, unseen = records_in(root), set()
    for position, element in enumerate(root.find("{*}body").iterdescendants()):
        for name, edit in edits(element):
            changed = copy.deepcopy(root)
            edit(list(changed.find("{*}body").iterdescendants())[position])
            if not differs(old, changed):
                unseen.add(name)
    assert unseen <= WITHOUT_MEANING


def test_a_reordering_that_means_nothing_is_not(root):
    old, before = records_in(root), etree.tostring(root)
    for parent in list(root.iter()):
        if name := UNORDERED.get(name_of(parent)):
            parent.extend(reversed(parent.findall(f"{{*}}{name}")))
    assert (etree.tostring(root) != before, differs(old, root)) == (True, False)
