import pytest

FRONT = r"\title{Lamps}\author{Ida Quill}"
QUOTING = FRONT + r"\begin{abstract}Text \input{%s}\end{abstract}"


def test_inputs_classes_and_packages_beside_the_paper_are_followed(desk):
    desk.write("one/own.cls", r"\RequirePackage{inner}").write("one/inner.sty", r"\newcommand\thing{Lamps}")
    desk.write("one/parts/title.tex", r"\title{\thing}").write("one/Names.tex", r"\author{Ida Quill}")
    outcome = desk.tex(r"\input parts/title \include{names}", kind="own", name="one/main").read("one/main.tex")
    assert (outcome["//title | //surname"], outcome.said) == (["Lamps", "Quill"], "")


@pytest.mark.parametrize("name", ["../outside", "notes.txt", ".hidden/part", "link", "disguised", "folder/outside"])
def test_other_files_are_refused(desk, monkeypatch, name):
    desk.write("outside.tex", "SECRET").write("work/notes.txt", "SECRET").write("work/.hidden/part.tex", "SECRET")
    (desk.folder / "work/link.tex").symlink_to("../outside.tex")
    (desk.folder / "work/disguised.tex").symlink_to("notes.txt")
    (desk.folder / "work/folder").symlink_to("..")
    desk.tex(QUOTING % name, name="work/main")
    monkeypatch.chdir("work")
    outcome = desk.read("main.tex")
    assert (outcome["//abstract/p"], outcome.places) == (["Text"], ["main.tex:3: warning input-refused"])


def test_texinputs_opens_a_folder(desk, monkeypatch):
    desk.write("common/part.tex", "shared").tex(QUOTING % "part", name="work/main")
    monkeypatch.chdir("work")
    assert desk.read("main.tex").codes == ["missing-input"]
    monkeypatch.setenv("TEXINPUTS", str(desk.folder / "common"))
    assert desk.read("main.tex")["//abstract/p"] == ["Text shared"]


def test_nothing_is_run_or_written(desk):
    front = r"\immediate\write18{touch ran}\input{|touch piped}\newwrite\f\openout\f=made.tex \write\f{x}"
    desk.tex(FRONT + front)
    before = set(desk.folder.iterdir())
    assert desk.read()["//title"] == ["Lamps"]
    assert set(desk.folder.iterdir()) == before


def test_a_loop_is_an_error(desk):
    desk.tex(FRONT + r"\input{a}").write("a.tex", r"\input{b}").write("b.tex", "\n\\input{a}")
    assert desk.read().places == ["b.tex:2: error input-loop"]


def test_the_depth_is_limited(desk):
    for number in range(30):
        desk.write(f"p{number}.tex", rf"\input{{p{number + 1}}}")
    assert desk.tex(FRONT + r"\input{p0}").read().codes == ["input-limit"]


@pytest.mark.slow
def test_files_that_multiply_are_limited(desk):
    for number in range(12):
        desk.write(f"p{number}.tex", rf"\input{{p{number + 1}}}" * 10)
    assert desk.write("p12.tex", "x").tex(FRONT + r"\input{p0}").read().codes == ["input-limit"]
