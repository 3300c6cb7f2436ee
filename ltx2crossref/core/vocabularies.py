"""Licences and CRediT roles: from what people type to what the schema takes."""

import re

from .schemas import CREDIT_ROLES


def with_license_version(name: str) -> str:
    """Add version 4.0 to the name of a Creative Commons licence that has none, as the class iacrcc does."""
    return f"{name}-4.0" if re.fullmatch(r"(?i)cc-by(-nc)?(-nd|-sa)?", name) else name


def license_url(value: str) -> str | None:
    """Return the address of a Creative Commons licence from its SPDX name, or None.

    >>> license_url("CC-BY-NC-4.0")
    'https://creativecommons.org/licenses/by-nc/4.0/'
    """
    name = "-".join(value.lower().split())
    if name in ("cc0", "cc0-1.0"):
        return "https://creativecommons.org/publicdomain/zero/1.0/"
    match = re.fullmatch(r"cc-(by(?:-nc)?(?:-nd|-sa)?)-([234]\.0|2\.5)", name)
    return f"https://creativecommons.org/licenses/{match[1]}/{match[2]}/" if match else None


def credit_role(value: str) -> str | None:
    """Return the schema's name for a CRediT role, or None.

    >>> credit_role("Writing – review & editing")
    'writing-review-editing'
    """
    words = re.findall("[a-z]+", value.lower().replace("isation", "ization"))
    name = "-".join(word for word in words if word != "and")
    return name if name in CREDIT_ROLES else None
