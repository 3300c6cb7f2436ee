"""The journal's settings, and one loader for each format."""

import os
from collections.abc import Mapping
from contextlib import ExitStack

from ..core.decoding import clean
from ..core.diagnostics import Failure
from ..core.files import FileView
from ..core.places import Place
from ..core.richtext import compose
from .assignments import Assignment, build_settings
from .settings import Settings

Config = str | os.PathLike[str] | Mapping[str, object] | None


def load_settings(config: Config, files: FileView, cleanup: ExitStack, presets: Mapping[str, str]) -> Settings:
    """Read a configuration. `presets` are variables that Perl code may read, and `cleanup` ends its perl."""
    if config is None:
        return Settings()
    if isinstance(config, Mapping):
        place = Place("configuration")
        return build_settings([Assignment(k, v, place) for k, v in config.items()], place, "", files.report)
    path = os.fspath(config)
    if not files.exists(path):
        statement = "there is no such configuration file"
        hint = "check the name after -c, or run: ltx2crossref init"
        raise Failure(Place(path), "missing-config", statement, hint)
    # Code may hold any character but NUL. The values that it sets are cleaned like all other text.
    text = compose(files.uncleaned(path))
    if "\0" in text:
        text = clean(text, Place(path, 1), files.report)
    if path.lower().endswith(".py"):
        from .python import read_python

        assignments = read_python(text, path, files.report)
    else:
        from .perl import read_perl

        assignments = read_perl(text, path, files.report, cleanup, presets)
    return build_settings(assignments, Place(path), os.path.dirname(path), files.report)
