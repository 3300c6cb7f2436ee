import ast
import re
import sys

from tests.support import ROOT


def test_tex_has_one_door():
    outside = [path for path in (ROOT / "ltx2crossref").rglob("*.py") if "tex" not in path.relative_to(ROOT).parts]
    assert len(outside) > 50
    assert [path.name for path in outside if re.search(r"from \.+tex\.", path.read_text("utf-8"))] == []


LAYERS = ["tex", "config", "readers", "writers", "records", "deposit", "checks", "pipeline", "api", "cli"]
PACKAGE = ROOT / "ltx2crossref"


def imports():
    """Each import's module, the one that it names, and whether it waits inside a function."""
    for path in PACKAGE.rglob("*.py"):
        parts, tree = path.relative_to(PACKAGE).with_suffix("").parts, ast.parse(path.read_text("utf-8"))
        late = {node for f in ast.walk(tree) if isinstance(f, ast.FunctionDef) for node in ast.walk(f)}
        for node in ast.walk(tree):
            if isinstance(node, ast.ImportFrom):
                base = ("", *parts[: -node.level]) if node.level else ()
                yield parts[0], ".".join([*base, node.module or node.names[0].name]), node in late
            elif isinstance(node, ast.Import):
                yield parts[0], node.names[0].name, node in late


def test_no_import_runs_upward():
    rank = {name: number for number, name in enumerate([*LAYERS, "__init__", "__main__"], 1)}
    own = [(layer, name.split(".")[1]) for layer, name, _ in imports() if name.startswith(".")]
    assert len(own) > 500
    assert [(layer, other) for layer, other in own if rank.get(other, 0) > rank.get(layer, 0)] == []


def test_the_standard_library_is_never_imported_late():
    late = {name.partition(".")[0] for _, name, is_late in imports() if is_late}
    assert late
    assert late.isdisjoint(sys.stdlib_module_names)
