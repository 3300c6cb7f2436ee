"""The public function. Its names and arguments keep working in every later release."""

import os
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from .core.messages import Problem
from .pipeline import Options, run


class Result(NamedTuple):
    """What `convert` returns: the deposit, and the errors and warnings."""

    xml: bytes | None
    """The deposit in UTF-8, or None if any problem is an error."""
    problems: tuple[Problem, ...]


def convert(
    paths: Iterable[str | os.PathLike[str]] | str | os.PathLike[str] = (),
    config: str | os.PathLike[str] | Mapping[str, object] | None = None,
    *,
    rpi_is_xml: bool = False,
    schema: str | None = None,
    markup: bool | None = None,
    strict: bool = False,
    fields: Mapping[str, str] | None = None,
    timestamp: str | None = None,
    batch_id: str | None = None,
    from_tex: bool | None = None,
    table: str | os.PathLike[str] | None = None,
    pdf: Iterable[str | os.PathLike[str]] | str | os.PathLike[str] | None = None,
) -> Result:
    """Convert papers to one Crossref deposit.

    `config` is the path of a Python or Perl configuration, or a mapping of settings. The keyword
    arguments are the command's options, with `fields` for --set. Faults in the input come back as
    problems. Only a wrong call raises ValueError: no papers, an unknown schema, an unknown field.
    """
    table_path = None if table is None else os.fspath(table)
    options = Options(rpi_is_xml, schema, markup, strict, fields or {}, timestamp, batch_id, from_tex, table_path)
    batch = run(_names(paths), config, options._replace(pdf=_names(pdf or ())))
    return Result(batch.xml, batch.problems)


def _names(paths: Iterable[str | os.PathLike[str]] | str | os.PathLike[str]) -> list[str]:
    return [os.fspath(name) for name in ([paths] if isinstance(paths, str | os.PathLike) else paths)]
