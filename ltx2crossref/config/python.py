"""A configuration in Python. It is the user's own program, and is run."""

import ast
import warnings
from traceback import extract_tb
from types import ModuleType

from ..core.diagnostics import Failure, Report
from ..core.places import Place
from .assignments import Assignment, warn_of_repeats
from .hooks import running_the_configuration


def read_python(text: str, path: str, report: Report) -> list[Assignment]:
    """Run a Python configuration, and return its variables."""
    variables: dict[str, object] = {"__file__": path, "__name__": "config"}
    try:
        with running_the_configuration(), warnings.catch_warnings():
            warnings.simplefilter("ignore")  # "\LaTeX" without the r prefix means what its author thinks
            tree = _parse(text, path)
            exec(compile(tree, path, "exec"), variables)
    except SyntaxError as error:
        statement = f"this is not valid Python ({error.msg})"
        raise Failure(Place(path, error.lineno or 0), "config-failed", statement, "correct the line") from None
    except (Exception, SystemExit) as error:
        statement = f"the configuration stopped with {type(error).__name__}: {error}"
        raise Failure(Place(path, _last_line(error, path)), "config-failed", statement, "correct the line") from None
    statements = _top_level_names(tree, path)
    warn_of_repeats(statements, report)
    places = {name: place for name, _, place in statements}
    return [
        Assignment(name, value, places.get(name, Place(path)))
        for name, value in variables.items()
        if not isinstance(value, ModuleType) and not name.startswith("__")
    ]


def _parse(text: str, path: str) -> ast.Module:
    try:
        return ast.parse(text, path)
    except IndentationError as error:
        # In a file of plain assignments, a stray space before a line can mean nothing else.
        try:
            tree = ast.parse("\n".join(line.lstrip() for line in text.split("\n")), path)
        except SyntaxError:
            raise error from None
        if not all(isinstance(statement, ast.Assign) for statement in tree.body):
            raise
        return tree


def _top_level_names(tree: ast.Module, path: str) -> list[Assignment]:
    found = []
    for statement in tree.body:
        place = Place(path, statement.lineno)
        if isinstance(statement, ast.FunctionDef):
            found.append(Assignment(statement.name, None, place))
        elif isinstance(statement, ast.Assign):
            found += [Assignment(t.id, None, place) for t in statement.targets if isinstance(t, ast.Name)]
    return found


def _last_line(error: BaseException, path: str) -> int:
    lines = [frame.lineno for frame in extract_tb(error.__traceback__) if frame.filename == path]
    return lines[-1] or 0 if lines else 0
