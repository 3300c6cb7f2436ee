"""The shape of the package, as docs/architecture.md describes it."""

import ast
import re
import subprocess
import sys
from collections import Counter
from graphlib import TopologicalSorter
from typing import NamedTuple

import pytest

from tests.support import ROOT, bibliography

PACKAGE = ROOT / "ltx2crossref"
LAYERS = "core tex config names references readers writers infer discovery diff deposit checks pipeline api cli".split()
TREES = {
    ".".join(path.relative_to(PACKAGE).with_suffix("").parts): ast.parse(path.read_text("utf-8"))
    for path in PACKAGE.rglob("*.py")
}


class Import(NamedTuple):
    module: str
    target: str  # a module of ours, or a library
    name: str
    is_ours: bool
    is_late: bool  # it waits inside a function


def imports():
    for module, tree in TREES.items():
        late = {node for f in ast.walk(tree) if isinstance(f, ast.FunctionDef) for node in ast.walk(f)}
        for node in ast.walk(tree):
            if isinstance(node, ast.Import):
                yield Import(module, node.names[0].name, "", False, node in late)
            elif isinstance(node, ast.ImportFrom) and not node.level:
                yield Import(module, node.module, "", False, node in late)
            elif isinstance(node, ast.ImportFrom):
                base = [*module.split(".")[: -node.level], *filter(None, [node.module])]
                for name in (alias.name for alias in node.names):
                    ways = (".".join(parts) for parts in ([*base, name], [*base, name, "__init__"], base))
                    target = next((way for way in ways if way in TREES), ".".join([*base, "__init__"]))
                    yield Import(module, target, name, True, node in late)


IMPORTS = list(imports())
OURS = [one for one in IMPORTS if one.is_ours and one.target != "_version"]


def nodes(kind):
    return [(module, node) for module, tree in TREES.items() for node in ast.walk(tree) if isinstance(node, kind)]


def layer(module):
    return module.partition(".")[0]


def test_no_import_runs_upward():
    rank = {name: number for number, name in enumerate([*LAYERS, "__init__", "__main__"])}
    assert len(OURS) > 500
    assert [one for one in OURS if rank[layer(one.target)] > rank[layer(one.module)]] == []


def test_only_the_pipeline_discovery_and_the_commands_import_the_inferring_half():
    importers = {layer(one.module) for one in OURS if layer(one.target) == "infer"}
    assert {"pipeline"} < importers <= {"infer", "pipeline", "discovery", "cli"}


@pytest.mark.parametrize("depth", [1, 2, 3])
def test_no_packages_import_each_other(depth):
    """A package's own modules count as one more package beside its subpackages."""
    graph = {}
    for one in OURS:
        source, target = (tuple(name.split(".")[:-1][:depth]) or name for name in (one.module, one.target))
        graph.setdefault(source, set()).update({target} - {source})
    assert len(list(TopologicalSorter(graph).static_order())) > 10


def test_only_the_reader_of_documents_reaches_into_tex():
    inner = [one.module for one in OURS if layer(one.target) == "tex" and one.target != "tex.__init__"]
    assert {module.rpartition(".")[0] for module in inner if layer(module) != "tex"} == {"infer.document"}


def test_the_standard_library_is_never_imported_late():
    late = {layer(one.target) for one in IMPORTS if one.is_late and not one.is_ours}
    assert late
    assert late.isdisjoint(sys.stdlib_module_names)


@pytest.mark.parametrize("entry", ["main", "drop_in"])
@pytest.mark.parametrize("paper", ["paper.tex", "."])
def test_a_rpi_and_a_bbl_need_nothing_that_infers(desk, entry, paper):
    desk.write("paper.bbl", bibliography(r"A. Fenn. \emph{Salt}. 2001.")).write("paper.tex", r"\title{Other}")
    script = (
        "import atexit, sys; atexit.register(lambda: print(*sys.modules, file=sys.stderr));"
        f"from ltx2crossref.cli.{entry} import main; main()"
    )
    done = subprocess.run([sys.executable, "-c", script, "-c", "config.py", paper], capture_output=True, text=True)
    assert ("Salt" in done.stdout, "ltx2crossref.references.bbl" in done.stderr) == (True, True)
    assert "ltx2crossref.infer" not in done.stderr


def test_no_two_modules_have_one_name():
    names = Counter(module.rpartition(".")[2] for module in TREES)
    assert [name for name, count in names.items() if count > 1] == ["__init__"]


def test_tests_mirror_the_package():
    folders = {path.parent.relative_to(ROOT / "tests") for path in (ROOT / "tests").rglob("test_*.py")}
    assert len(folders) > 10
    assert [folder for folder in folders if not (PACKAGE / folder).is_dir()] == []


def test_every_class_and_every_public_function_has_a_docstring():
    tops = [(module, node) for module, tree in TREES.items() for node in tree.body]
    public = [(module, node) for module, node in tops if isinstance(node, ast.FunctionDef) and node.name[0] != "_"]
    docstrings = {f"{module}.{node.name}": ast.get_docstring(node) for module, node in public + nodes(ast.ClassDef)}
    assert [name for name, text in docstrings.items() if not text or text.startswith(">>>")] == []


def test_readers_ask_about_files_only_through_their_view():
    asking = r"open|glob|os\.(listdir|scandir|walk|access|stat)|os\.path\.(l?exists|is(file|dir|link)|realpath|getsize)"
    askers = {module for module, call in nodes(ast.Call) if re.fullmatch(asking, ast.unparse(call.func))}
    assert {module for module in askers if layer(module) != "cli"} == {"core.files", "core.archives"}


def test_only_what_prints_a_message_looks_at_its_text():
    readers = {module for module, node in nodes(ast.Attribute) if node.attr == "message"}
    printers = {"core.messages", "cli.init", "writers.preview.html", "infer.manuscript.extraction"}
    assert readers - {"deposit.log", "cli.depositing", "checks.xsd"} == printers  # those have others' messages


def test_no_hint_is_written_into_a_statement():
    """A message was typed whole if a text in a variable of that name, or in a report's argument, has a semicolon."""
    named = [(m, n.value) for m, n in nodes(ast.Assign) if re.search("message|statement", ast.unparse(n.targets[0]))]
    reporting = r"(.*\.)?(error|warning|_?warn|Failure|Diagnostic|doubt\w*)"
    calls = [(m, call) for m, call in nodes(ast.Call) if re.fullmatch(reporting, ast.unparse(call.func))]
    named += [(module, call.args[-1]) for module, call in calls if call.args]
    assert len(named) > 300
    texts = ((module, text) for module, node in named if module != "core.messages" for text in ast.walk(node))
    whole = [(m, t.lineno) for m, t in texts if isinstance(t, ast.Constant) and re.search(r"; [a-z{]", str(t.value))]
    assert whole == []


def test_control_characters_have_names():
    markup = re.compile("[\x01-\x06\ufdd0-\ufdef]|\\\\x0[1-6]")
    unnamed = []
    for module, tree in TREES.items():
        statements = (node for node in tree.body if isinstance(node, ast.Assign | ast.AnnAssign))
        named = {part for node in statements for part in ast.walk(node)}
        texts = (node for node in ast.walk(tree) if isinstance(node, ast.Constant) and node not in named)
        unnamed += [
            (module, text.lineno) for text in texts if isinstance(text.value, str) and markup.search(text.value)
        ]
    assert unnamed == []
