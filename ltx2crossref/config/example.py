"""The text of a new config.py."""

from collections.abc import Mapping

from .settings import ABOUT, Settings

_HEADING = "# The journal's settings for ltx2crossref. This file is Python; name it with -c."
_FOR_ONE_RUN = ("convert_hook", "timestamp", "batch_id")
_HOOK = """
# The Perl configuration has a hook, which remains to be ported. If it only replaces macros,
# the macros setting can take its place. Otherwise rewrite it here:
# def convert_hook(text):
#     return text.replace(r"\\JoE", "Journal of Examples")
"""


def config_text(settings: Settings) -> str:
    """Return a config.py with these settings. One with no value is commented out, with its example."""
    lines = [_HEADING, ""]
    defaults = Settings()
    for name, about in ABOUT.items():
        if name in _FOR_ONE_RUN or settings.record_type not in about.used_by:
            continue
        value = getattr(settings, name)
        is_set = value and value != getattr(defaults, name)
        assignment = f"{name} = {_literal(value)}" if is_set else f"# {name} = {_literal(about.example)}"
        lines += [f"# {about.comment}", assignment, ""]
    return "\n".join(lines) + (_HOOK if settings.convert_hook else "")


def example_text() -> str:
    """Return the text of config.example.py."""
    lines = [_HEADING, "# It shows every setting. Delete those that you do not want. Those of a volume are comments."]
    for name, about in ABOUT.items():
        prefix = "" if "journal" in about.used_by else "# "
        lines += ["", f"# {about.comment}", f"{prefix}{name} = {_literal(about.example)}"]
    return "\n".join(lines) + "\n"


def _literal(value: object) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{_literal(key)}: {_literal(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_literal, value))}]"
    text = repr(value)
    return f'"{text[1:-1]}"' if isinstance(value, str) and '"' not in value else text
