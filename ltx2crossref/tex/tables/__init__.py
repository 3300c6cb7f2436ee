r"""What LaTeX and its packages print, as data.

A table maps a name to the TeX that it stands for, with #1 for an argument. Where the arguments are
not simply the highest #n, the value is a pair of their kinds (see `Parameter`) and the TeX.
An entry is tokenized when it is first used, so the tables cost nothing at start-up.
"""

Definition = str | tuple[str, str]
Table = dict[str, Definition]


def each(names: str, body: str, arguments: str = "") -> Table:
    """Make a table that gives several names one definition."""
    return dict.fromkeys(names.split(), (arguments, body) if arguments else body)


def words(pairs: str) -> Table:
    """Make a table from definitions written as `name=text`, with `|` between them."""
    entries = (pair.strip().partition("=") for pair in pairs.split("|"))
    return {name: text for name, _, text in entries}
