"""The text of a new config.py."""

from collections.abc import Mapping

from .settings import NAMES, Settings

# Each setting's comment, and the example that stands commented out when it has no value.
_EXPLAINED: dict[str, tuple[str, object]] = {
    "depositor_name": ("Who uploads the deposits.", "Example Press"),
    "depositor_email": ("Crossref mails the result of each deposit here.", "doi@example.org"),
    "registrant": ("The organization that answers for the records.", "Example Press"),
    "full_title": ("The journal's title, exactly as Crossref has it from the first deposit.", "Examples"),
    "issn": ("The ISSN of the printed journal.", "2049-3630"),
    "eissn": ("The ISSN of the electronic journal.", "2049-3649"),
    "abbrev_title": ("The abbreviated title.", "J. Ex."),
    "coden": ("The journal's CODEN.", "JEXAMP"),
    "url_template": ("The landing page of a paper with no %paperUrl.", "https://example.org/{volume}/{name}"),
    "license": ("The licence of a paper that states none.", "CC-BY-4.0"),
    "macros": ("The journal's own TeX macros, without the backslash.", {"pkg": "#1"}),
    "macro_files": ("Files to take more macros from, relative to this one.", ["journal.sty"]),
    "omit": ("Parts to keep out of the deposit. Crossref makes abstracts public.", ["abstract"]),
    "require": ("What every paper must have.", ["orcid", "abstract"]),
}
_HOOK = """
# The Perl configuration has a hook, which remains to be ported. If it only replaces macros,
# the macros setting can take its place. Otherwise rewrite it here:
# def convert_hook(text):
#     return text.replace(r"\\JoE", "Journal of Examples")
"""


def config_text(settings: Settings) -> str:
    lines = ["# The journal's settings for ltx2crossref. This file is Python; name it with -c.", ""]
    defaults = Settings()
    for name in dict.fromkeys([*_EXPLAINED, *NAMES]):
        value = getattr(settings, name)
        is_set = value and value != getattr(defaults, name)
        if name in _EXPLAINED:
            comment, example = _EXPLAINED[name]
            lines += [
                f"# {comment}",
                f"{name} = {_literal(value)}" if is_set else f"# {name} = {_literal(example)}",
                "",
            ]
        elif is_set and name not in ("convert_hook", "timestamp", "batch_id"):
            lines += [f"{name} = {_literal(value)}", ""]
    return "\n".join(lines) + _HOOK * bool(settings.convert_hook)


def _literal(value: object) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_literal(key)}: {_literal(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_literal, value))}]"
    text = repr(value)
    return f'"{text[1:-1]}"' if isinstance(value, str) and '"' not in value else text
