import shutil

import pytest

from tests.support import BIB, bibliography, document, fragment

TWO = {"a.tex": fragment("Moths"), "b.tex": fragment("Tides", "Bo Marsh")}
WHOLE = {f"p/{name[0]}/paper.tex": document(text) for name, text in TWO.items()}


def volume(desk, body, files=TWO, preamble="", **options):
    return desk.files(files | {"main.tex": document(body, preamble, "book")}).volume("main.tex", **options)


@pytest.mark.parametrize(
    ("preamble", "body", "files"),
    [
        ("", r"\include{b}\input a", TWO),
        (r"\title{Night}\author{Olu Fenn}", r"\maketitle\chapter*{Preface}Thanks.\input{b.tex}\input{./a}", TWO),
        (r"\let\take\input", r"\take{b}\take{a}", TWO),
        (r"\newcommand\take[2]{\clearpage\input{#2}}", r"\take{1}{b}\take{2}{a}", TWO),
        ("", r"\foreach \name in {b,a} {\input{\name}}", TWO),
        ("", r"\foreach \n in {1,...,2}{\input{c\n}}", {"c1.tex": TWO["b.tex"], "c2.tex": TWO["a.tex"]}),
        ("", r"\input{part}", TWO | {"part.tex": r"\part{Sea}\input{b}\input{a}"}),
        ("", r"\input{one}\input{two}", TWO | {"one.tex": r"\part{Sea}\input{b}", "two.tex": r"\input{a}"}),
        ("", r"\input{front}\input{b}\input{a}", TWO | {"front.tex": fragment("Night", "Olu Fenn", "")}),
        ("", r"\input{b}\input{s}\input{a}", TWO | {"s.tex": fragment("Supplement to Tides", "Bo Marsh")}),
        ("", r"\input{b}\input{a}\input{b}", TWO),
        (r"\usepackage{docmute}", r"\input{p/b/paper}\input{p/a/paper}", WHOLE),
        ("", r"\subfile{p/b/paper}\subfileinclude{p/a/paper}", WHOLE),
        ("", r"\import{p/b/}{paper}\subimport{p/a}{paper.tex}", WHOLE),
        ("", r"\begin{papers}\import{p/b/paper} \import{p/a/paper}\end{papers}", WHOLE),
        ("", r"\includepdf{cover}\includepdf[pages=-]{p/b/paper.pdf}\includepdf{p/a/paper}", WHOLE),
        ("", "\\addpaper[x]{Bo Marsh}{p/b/paper}\n\\addpaper{Ida Quill}{p/a/paper}", WHOLE),
        (r"\def\take#1{\includegraphics[page=1]{p/#1/paper.pdf}}", r"\take{b}\take{a}", WHOLE),
        (r"\def\take#1{\IfFileExists{p/#1/paper.pdf}{\includepdf{p/#1/paper}}{}}", r"\take{b}\take{a}", WHOLE),
        (r"\usepackage{own}", r"\take{b}\take{a}", WHOLE | {"own.sty": r"\def\take#1{\setup\input{p/#1/paper}\done}"}),
    ],
)
def test_ways_of_bringing_papers_in(desk, preamble, body, files):
    outcome = volume(desk, body, files, preamble)
    assert (outcome.titles, outcome.authors, outcome.said) == (["Tides", "Moths"], ["Bo/Marsh", "Ida/Quill"], "")


@pytest.mark.parametrize(
    ("body", "files"),
    [
        (r"\input{front}\input{text}", {"front.tex": fragment("Lamps", body=""), "text.tex": r"\section{One}"}),
        (fragment("Lamps") + r"\input{x}\input{y}", {f"{n}.tex": fragment(f"Supplementary note {n}") for n in "xy"}),
        (fragment("Lamps") + r"In $\Hdiv{a}$ and \Hdiv{b} we count.", TWO),
        (fragment("Lamps") + "\\lstinputlisting{a.tex}\n\\lstinputlisting{b.tex}", TWO),
        (fragment("Lamps") + r"\input{plot}Text.", {"plot.tex": document("x", kind="standalone")}),
    ],
)
def test_what_stays_one_paper(desk, body, files):
    outcome = volume(desk, body + r"\cite{fenn}\bibliography{all}", files | {"all.bib": BIB})
    assert (outcome.titles, outcome.keys, outcome.said) == (["Lamps"], [["fenn"]], "")


def test_a_file_with_a_record_is_a_paper(desk):
    desk.rpi("b", title="Recorded", doi="10.5555/b")
    assert volume(desk, r"\input{a}\input{b}", TWO | {"b.tex": "No title."}).titles == ["Moths", "Recorded"]
    assert desk.rpi("main").volume("main.tex").titles == ["Lamps"]


def test_each_paper_has_the_masters_settings_and_none_of_another_papers(desk):
    files = {
        "a.tex": r"\renewcommand\lamp{wicks}\selectlanguage{french}\def\input#1{}" + fragment(r"On \lamp"),
        "b.tex": fragment(r"Über \lamp", body=r"\input{shared/abstract}"),
        "c.tex": document(r"\newcommand\lamp{tides}" + fragment(r"On \lamp"), r"\usepackage[english]{babel}"),
        "shared/abstract.tex": r"\begin{abstract}Motten.\end{abstract}",
    }
    preamble = r"\usepackage[ngerman]{babel}\newcommand\lamp{Lampen}\volume{12}\doi{10.5555/book}"
    outcome = volume(desk, r"\input{a}\input{b}\input{c}", files, preamble)
    assert outcome.titles == ["On wicks", "Über Lampen", "On tides"]
    assert outcome["//journal_article/@language"] == ["fr", "de", "en"]
    assert outcome["//abstract/p | //journal_volume/volume"] == ["12", "Motten."]
    assert "10.5555/book" not in outcome["//doi"]


@pytest.mark.parametrize("fault", [r"\iffalse", "{{{", r"\end{document}", r"\def\x{\x}\x", r"\begin{verbatim}"])
def test_a_fault_in_one_paper_costs_no_other(desk, fault):
    files = TWO | {"a.tex": fragment("Moths", body=rf"\section{{One}} Text {fault}")}
    assert volume(desk, r"\input{a}\input{b}", files).titles == ["Moths", "Tides"]


def test_a_paper_that_inputs_itself_is_the_only_error(desk):
    files = TWO | {"c.tex": fragment("Salt", body=r"\input{c}")}
    assert volume(desk, r"\input{c}\input{a}\input{b}", files).places == ["c.tex:4: error input-loop"]


CITING = {"a.tex": fragment("Moths", body=r"\cite{tarn,fenn}"), "b.tex": fragment("Tides", body=r"\cite{marsh}")}
LIST = (
    r"\begin{thebibliography}{9}\bibitem{fenn} Salt.\bibitem{marsh} Flight.\bibitem{tarn} Wicks.\end{thebibliography}"
)


@pytest.mark.parametrize(
    ("ending", "files", "first"),
    [
        (LIST, {}, ["fenn", "tarn"]),
        (r"\input{back}", {"back.tex": LIST}, ["fenn", "tarn"]),
        (r"\bibliography{all}", {"main.bbl": LIST}, ["fenn", "tarn"]),
        (r"\bibliography{bib/all}", {"bib/all.bib": BIB}, ["tarn", "fenn"]),
        (r"\bibliography{all}", {"all.bib": BIB, "main.bbl": LIST.replace("{tarn}", "{old}")}, ["fenn", "tarn"]),
    ],
)
def test_each_paper_gets_what_it_cites_of_the_masters_works(desk, ending, files, first):
    outcome = volume(desk, r"\input{a}\input{b}" + ending, CITING | files)
    assert (outcome.keys, outcome.said) == ([first, ["marsh"]], "")


def test_a_papers_own_list_or_database_comes_first(desk):
    files = {
        "p/a.tex": fragment("Moths", body=r"\cite{fenn}\bibliography{p/own}"),
        "p/own.bib": "@book{fenn, title = {Own salt}}",
        "p/b.tex": fragment("Tides", body=r"\cite{a}" + bibliography("Own list.")),
        "all.bib": BIB,
    }
    assert volume(desk, r"\input{p/a}\input{p/b}\bibliography{all}", files).references == ["Own salt.", "Own list."]


def test_a_rule_in_the_masters_list_stands_for_the_authors_above_it_there(desk):
    items = bibliography(
        r"Ada Fenn, \emph{Salt}, 2001.", r"Bo Marsh, \emph{Tides}, 2002.", r"\bysame, \emph{Waves}, 2003."
    )
    files = TWO | {"a.tex": fragment("Moths", body=r"\cite{a,c}")}
    outcome = volume(desk, r"\input{a}\input{b}" + items, files)
    assert outcome.references == ["Ada Fenn, Salt, 2001.", "Bo Marsh, Waves, 2003."]


def test_a_chapter_cites_another_by_its_file(desk):
    files = {"c/a.tex": fragment("Moths", body=r"\textcitetv{c/b}"), "c/b.tex": TWO["b.tex"]}
    outcome = volume(desk, r"\input{c/a}\input{c/b}", files)
    assert outcome.references == ["Bo Marsh. Tides. In: Invented Results, 2026. https://doi.org/10.5555/c.b"]
    assert (outcome["//citation/doi"], outcome.said) == (["10.5555/c.b"], "")
    assert desk.volume("c/a.tex", fields={"master": "main.tex"}).places == ["c/a.tex:4: warning unknown-citation"]


@pytest.mark.parametrize(
    ("call", "files", "place"),
    [
        (r"\input{c}", {}, "main.tex:3: warning missing-input"),
        (r"\input{c}", {"c.tex": r"\author{Cy Tarn} Text."}, "c.tex:0: warning passed-over"),
        (r"\input{c}", {"c.tex": ""}, "c.tex:0: warning passed-over"),
        (r"\input{c}", {"c.tex": r"\title{Preface}\maketitle Thanks."}, "c.tex:0: warning doubtful-authors"),
        (r"\input{../c}", {"../c.tex": fragment("Secret")}, "main.tex:3: warning input-refused"),
    ],
)
def test_what_may_be_a_lost_paper(desk, monkeypatch, call, files, place):
    desk.folder = desk.folder / "volume"
    desk.folder.mkdir()
    monkeypatch.chdir(desk.folder)
    assert volume(desk, r"\input{a}\input{b}" + call, TWO | files).places == [place]


@pytest.mark.parametrize("command", [r"\includepdf", r"\addpaper"])
def test_a_joined_paper_with_no_source(desk, command):
    body = "\n".join(f"{command}{{p/{name}/paper}}" for name in "abc")
    assert volume(desk, body, WHOLE).places == ["main.tex:5: warning passed-over"]


def test_several_papers_in_one_file(desk):
    outcome = volume(desk, fragment("Moths") + fragment("Tides", "Bo Marsh"), {})
    assert (outcome.titles, outcome.places) == (["Moths", "Tides"], [])
    assert volume(desk, fragment("Мотыльки", "Ида Перова") + fragment("Moths", "Ida Perova"), {}).said == ""


@pytest.mark.parametrize("named", [["v"], ["v/*.tex"], ["v/a.tex", "v/main.tex"], ["v.zip"]])
def test_however_it_is_named_each_paper_comes_once_and_in_the_masters_order(desk, named):
    files = {"a.tex": document(fragment(r"\lamp")), "b.tex": document(TWO["b.tex"]), "own.tex": r"\def\lamp{Moths}"}
    files["main.tex"] = document("\\includepdf{b}\n\\includepdf{a}", r"\input{own}")
    desk.files({f"v/{name}": text for name, text in files.items()})
    shutil.make_archive("v", "zip", "v")
    outcome = desk.volume(*named)
    assert (outcome.titles, outcome.said) == (["Tides", "Moths"], "")


def test_a_document_beside_a_master_that_it_does_not_bring_in(desk):
    desk.files({f"v/{name}": text for name, text in TWO.items()} | {"v/old.tex": document(fragment("Withdrawn"))})
    outcome = desk.write("v/main.tex", document(r"\input{a}\input{b}")).volume("v")
    assert (outcome.titles, outcome.places) == (["Moths", "Tides"], ["v/old.tex:0: warning passed-over"])


def with_shared_macro_and_database(desk):
    files = {
        "v/p/a.tex": fragment(r"\lamp", body=r"\cite{fenn}\citetv{p/b}"),
        "v/p/b.tex": TWO["b.tex"],
        "v/all.bib": BIB,
    }
    main = document(r"\input{p/a}\input{p/b}\bibliography{all}", r"\def\lamp{Moths}")
    return desk.files(files | {"v/main.tex": main}).volume("v/main.tex", timestamp="1").xml


@pytest.mark.parametrize("master", ["v/main.tex", "v.zip"])
def test_the_table_leads_back_to_the_master(desk, master):
    with_shared_macro_and_database(desk)
    shutil.make_archive("v", "zip", "v")
    assert desk.run("init", "--table", "t.csv", master).returncode == 0
    alone, both = (desk.volume(*named, table="t.csv", timestamp="1") for named in ([], [master]))
    assert (alone.titles, alone.keys, alone.said) == (["Moths", "Tides"], [["fenn", "b"], []], "")
    assert (both.xml, both.said) == (alone.xml, "")


def test_a_row_names_a_paper_by_its_folder_and_the_masters_row_serves_the_rest(desk):
    files = {"a/main.tex": TWO["a.tex"], "b/main.tex": TWO["b.tex"], "t.csv": "file,volume\na,7\nmain.tex,8"}
    outcome = volume(desk, r"\input{a/main}\input{b/main}", files, table="t.csv")
    assert (outcome["//journal_volume/volume"], outcome.said) == (["7", "8"], "")


def test_extracted_files_give_the_same_records_and_lead_back_to_the_master(desk):
    before = with_shared_macro_and_database(desk)
    assert desk.run("extract", "v/main.tex").stdout == "Wrote v/p/a.rpi\nWrote v/p/b.rpi\n"
    assert [desk.volume(named, timestamp="1").xml for named in ("v/main.tex", "v/p/*.rpi")] == [before, before]
    desk.write("v/p/a.rpi", (desk.folder / "v/p/a.rpi").read_text().replace("=Moths", r"=Big \lamp"))
    assert desk.volume("v/p/*.rpi").titles == ["Big Moths", "Tides"]


def test_what_the_papers_share_is_read_once(desk):
    files = {f"p{n}.tex": fragment(f"Paper {n}", body=r"\cite{fenn}") for n in range(5)}
    body = "".join(rf"\input{{p{n}}}" for n in range(5)) + r"\bibliography{all}"
    desk.files(
        files | {"main.tex": document(body, r"\input{own}", "own"), "own.cls": "", "own.tex": "", "all.bib": BIB}
    )
    read = desk.configure().run("check", "--debug", "-c", "config.py", "--set", "year=2026", "main.tex").stderr
    assert [read.count(f"read {name}\n") for name in ("main.tex", "own.cls", "own.tex", "all.bib", "p3.tex")] == [1] * 5
