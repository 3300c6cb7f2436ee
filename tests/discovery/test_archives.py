import gzip
import io
import os
import tarfile
import zipfile

import pytest

from ltx2crossref.core import archives

PAPER = r"""\documentclass{article}\title{%s}\author{Ida Quill}
\begin{document}\maketitle %s
\end{document}"""
FILES = {
    "work/paper/main.tex": PAPER % ("Moths", r"\input{Body}\bibliography{../own}"),
    "work/paper/body.tex": "\\cite{a}\n",
    "work/own.bib": "@book{a, author = {Bo Marsh}, title = {Salt}}",
}


def packed(desk, name, files, links=()):
    if name.endswith(".zip"):
        with zipfile.ZipFile(desk.folder / name, "w", zipfile.ZIP_DEFLATED) as archive:
            for path, text in files.items():
                archive.writestr(path, text)
            for path, target in links:
                link = zipfile.ZipInfo(path)
                link.external_attr = 0o120777 << 16
                archive.writestr(link, target)
        return name
    with tarfile.open(desk.folder / name, "w:gz") as archive:
        for path, text in files.items():
            member = tarfile.TarInfo(path)
            member.size = len(text.encode())
            archive.addfile(member, io.BytesIO(text.encode()))
        for path, target in links:
            link = tarfile.TarInfo(path)
            link.type, link.linkname = tarfile.SYMTYPE, target
            archive.addfile(link)
    return name


@pytest.mark.parametrize("name", ["own.zip", "own.tar.gz", "own.tgz"])
def test_an_archive_stands_for_its_paper(desk, name):
    outcome = desk.read(packed(desk, name, FILES | {"../evil.tex": PAPER % ("Evil", "")}))
    assert (outcome["//title | //volume_title"], outcome.said) == (["Moths", "Salt"], "")
    assert sorted(os.listdir()) == ["config.py", name, "paper.rpi"]
    assert not (desk.folder.parent / "evil.tex").exists()


def test_a_problem_names_the_archive_the_file_and_the_line(desk):
    name = packed(desk, "own.zip", FILES | {"work/paper/body.tex": "\\cite{a}\n\\cite{ghost}"})
    assert desk.read(name).places == ["own.zip/work/paper/body.tex:2: warning unknown-citation"]


@pytest.mark.parametrize("name", ["own.zip", "own.tgz"])
def test_links_are_not_followed(desk, name):
    desk.write("secret/notes.tex", r"\begin{abstract}Secret.\end{abstract}")
    packed(desk, name, {"main.tex": PAPER % ("Moths", r"\input{a}")}, [("a.tex", f"{desk.folder}/secret/notes.tex")])
    outcome = desk.read(name)
    assert (outcome["//abstract"], outcome.codes) == ([], ["missing-input"])


OTHERS = {
    "b.tex": PAPER % (r"\textbf{Supporting Information}\\Moths", ""),
    "response_to_reviewers.tex": PAPER % ("Moths", "Dear reviewers, we have revised the text."),
    "plot.tex": r"\documentclass[tikz]{standalone}",
    "c.tex": r"\documentclass{article}\begin{document}Dear editor\end{document}",
    "preamble.tex": r"\documentclass{article}",
}


def test_letters_supplements_and_figures_are_passed_over(desk):
    files = OTHERS | {"z.tex": r"\input{preamble}\title{Supplementary feeding}\author{Ida Quill}\begin{document}"}
    for name, text in files.items():
        desk.write(f"folder/deep/{name}", text)
    desk.write("t.csv", f"file,doi\nfolder,10.5555/a\n{packed(desk, 'own.zip', files)},10.5555/b")
    outcome = desk.convert(table="t.csv", fields={"year": "2026", "paperUrl": "https://example.org/"})
    assert outcome["//title"] == ["Supplementary feeding"] * 2


def test_several_papers_are_named_in_an_error(desk):
    outcome = desk.read(packed(desk, "own.zip", {"v1.tex": PAPER % ("A", ""), "new/v2.tex": PAPER % ("B", "")}))
    assert (outcome.places, "new/v2.tex, v1.tex" in outcome.said) == (["own.zip:0: error missing-paper"], True)


def test_extract_writes_beside_the_archive_and_that_wins(desk):
    name = packed(desk, "own.zip", FILES)
    before = desk.read(name, timestamp="1").xml
    assert desk.run("extract", name).stdout == "Wrote own.rpi\n"
    assert [desk.read(paper, timestamp="1").xml for paper in (name, "own.rpi")] == [before, before]
    desk.write("own.rpi", (desk.folder / "own.rpi").read_text().replace("=Moths", "=Wicks"))
    assert desk.read(name)["//title"] == ["Wicks"]


def test_a_rpi_does_not_look_into_the_archive_of_its_name(desk):
    packed(desk, "paper.zip", {"main.tex": PAPER % ("Moths", ""), "main.bbl": r"\bibitem{a} One."})
    assert desk.convert(".")["//title | //citation"] == ["Lamps"]


@pytest.mark.parametrize("name", ["own.zip", "own.tgz"])
@pytest.mark.parametrize("limit", ["MOST_MEMBERS", "LARGEST_UNPACKED", "LARGEST_SOURCES"])
def test_limits(desk, monkeypatch, name, limit):
    monkeypatch.setattr(archives, limit, 2)
    assert desk.read(packed(desk, name, FILES)).codes == ["file-too-large"]


@pytest.mark.parametrize("name", ["own.zip", "own.tgz"])
@pytest.mark.parametrize("length", [0, 3, 120])
def test_a_damaged_archive(desk, name, length):
    desk.write(name, (desk.folder / packed(desk, name, FILES)).read_bytes()[:length])
    assert desk.read(name).places == [f"{name}:0: error unreadable-file"]


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        ("Text/Intro", b"text/intro.TEX"),
        ("Введение", "Введение.tex".encode("cp866")),
        ("wstęp", "wstęp.tex".encode("cp852")),
        ("序論", "序論.tex".encode("cp932")),
        ("résumé", "re\u0301sume\u0301.tex".encode()),
        ("re\u0301sume\u0301", "résumé.tex".encode()),
    ],
)
def test_names_as_other_systems_store_them(desk, typed, stored):
    stand_in = "x" * len(stored)
    files = {"main.tex": PAPER % ("Moths", rf"\input{{{typed}}}"), stand_in: r"\begin{abstract}Found.\end{abstract}"}
    data = (desk.folder / packed(desk, "own.zip", files)).read_bytes().replace(stand_in.encode(), stored)
    assert desk.write("own.zip", data).read("own.zip")["//abstract/p"] == ["Found."]


@pytest.mark.parametrize("name", ["2601.01234.gz", "own.tex.gz", "own.tar.gz"])
def test_a_single_gzipped_tex(desk, name):
    assert desk.write(name, gzip.compress((PAPER % ("Moths", "")).encode())).read(name)["//title"] == ["Moths"]


@pytest.mark.parametrize("kind", [".rar", ".7z", ".tar.xz"])
def test_other_kinds_are_refused_by_their_names(desk, kind):
    outcome = desk.write("own" + kind, "x").read("own" + kind)
    assert (outcome.codes, f"a {kind} archive" in outcome.said) == (["unreadable-file"], True)


def test_a_member_with_no_name(desk):
    data = (desk.folder / packed(desk, "own.zip", FILES | {"nameless": ""})).read_bytes()
    assert desk.write("own.zip", data.replace(b"nameless", bytes(8))).read("own.zip")["//title"] == ["Moths"]


def test_a_damaged_lzma_member(desk):
    with zipfile.ZipFile("own.zip", "w", zipfile.ZIP_LZMA) as archive:
        archive.writestr("main.tex", PAPER % ("Moths", ""))
    data = (desk.folder / "own.zip").read_bytes()
    assert desk.write("own.zip", data[:47] + b"\xff" * 30 + data[77:]).read("own.zip").codes == ["unreadable-file"]
