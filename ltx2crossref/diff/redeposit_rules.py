"""What Crossref keeps of a record when it is deposited again. All else that is left out is erased."""

from typing import NamedTuple

from .facts import Item, Record

IN_CROSSMARK = " in Crossmark"


class RedepositRule(NamedTuple):
    """The rule for a list that stays registered unless its element is sent empty."""

    empty_element: str
    is_added_to: bool = False  # if so, a list with other members does not replace it either


_CROSSMARK = RedepositRule("<crossmark/>", is_added_to=True)
_RULES = {
    "reference": RedepositRule("<citation_list/>"),
    "funder": RedepositRule("<fr:program/>"),
    "licence": RedepositRule("<ai:program/>"),
    "relation": RedepositRule("<rel:program/>", is_added_to=True),
    "funder" + IN_CROSSMARK: _CROSSMARK,
    "licence" + IN_CROSSMARK: _CROSSMARK,
    "Crossmark item": _CROSSMARK,
}
CROSSMARK_LISTS = [label for label, rule in _RULES.items() if rule is _CROSSMARK]
_PURPOSES = {"crawler-based": "Similarity Check", "text-mining": "text mining"}
_FULL_TEXT = "full text for "


def full_text_label(collection_property: str) -> str:
    """Return the label for the full-text links of a collection with that property."""
    return _FULL_TEXT + _PURPOSES.get(collection_property, collection_property)


def redeposit_rule(label: str) -> RedepositRule | None:
    """Return the rule for the list with that label, or None if leaving the list out erases it."""
    if not label.startswith(_FULL_TEXT):
        return _RULES.get(label)
    purpose = label.removeprefix(_FULL_TEXT)
    its_property = next((name for name, words in _PURPOSES.items() if words == purpose), purpose)
    return RedepositRule(f'<collection property="{its_property}"/>', is_added_to=True)


def still_registered(label: str, old: Record, new: Record) -> list[Item]:
    """Return the members of an old list that stay registered although the new record lacks them."""
    rule, before = redeposit_rule(label), old.lists.get(label, [])
    if rule and label not in new.lists:
        return before
    if not rule or not rule.is_added_to or not new.lists[label]:
        return []
    if label.startswith(_FULL_TEXT):  # what is said of an address changes with it
        return [item for item in before if all(item.fact != other.fact for other in new.lists[label])]
    return [item for item in before if item not in new.lists[label]]


def after_redeposit(old: Record, new: Record) -> Record:
    """Return what is registered once `new` has been deposited after `old`."""
    remaining = {label: items for label in old.lists if (items := still_registered(label, old, new))}
    lists = new.lists | {label: new.lists.get(label, []) + items for label, items in remaining.items()}
    return new._replace(lists=lists, timestamp=max(old.timestamp, new.timestamp))
