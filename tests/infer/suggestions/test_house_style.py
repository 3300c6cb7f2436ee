import re

import pytest

from tests.support import BIB, PERL_CONFIG, document, fragment

ORCID = "0000-0002-1825-0097"


def read(desk, text, macros=None, preamble=""):
    return desk.write("a.tex", document(text, preamble)).volume("a.tex", macros=macros)


@pytest.mark.parametrize(
    ("macros", "typed"),
    [
        ({"piece": r"\author{#1}\title{#2}"}, r"\begin{piece}{Ida Quill}{Moths}Text.\end{piece}"),
        ({"art-2auth*": r"\author{#1}\title{#2}"}, r"\begin{art-2auth*}{Ida Quill}{Moths}\end{art-2auth*}"),
        ({r"\begin{piece}[]{}{}": r"\author{#2}\title{#3}"}, r"\begin{piece}[x]{Ida Quill}{Moths}\end{piece}"),
        ({"head": r"\title{", "endhead": "}"}, r"\begin{head}Moths\end{head}\author{Ida Quill}"),
        ({"by*": r"\author{#1}", "by": r"\title{#1}"}, r"\by{Moths}\by*{Ida Quill}"),
        ({"chapter*[]{}": r"\title{#2}"}, r"\chapter[M]{Moths}\author{Ida Quill}"),
        ({r"\def\theTitle": r"\title{#1}"}, r"\newcommand{\theTitle}{Moths}\author{Ida Quill}"),
        ({"top": r"\rpi{title}{#1}\rpi{authors}{#2}"}, r"\top{Moths}{Quill, Ida}"),
        ({"top{}{}": r"\title{#1}\author{#2}"}, r"\def\top#1#2{}\section{Part}\top{Moths}{Ida Quill}"),
    ],
)
def test_what_can_be_mapped(desk, macros, typed):
    outcome = read(desk, typed, macros)
    assert (outcome.titles, outcome.authors, outcome.said) == (["Moths"], ["Ida/Quill"], "")


def test_a_target_means_what_the_manual_says_whatever_the_paper_makes_of_it(desk):
    macros = {"by": r"\author{#1}\orcid{#2}\subtitle{#3}", "note": r"\begin{abstract}", "endnote": r"\end{abstract}"}
    text = rf"\title{{Moths}}\by{{Ida Quill}}{{{ORCID}}}{{A count}}\by{{Bo Marsh}}{{}}{{}}"
    text += r"\begin{note}We count.\end{note} On."
    outcome = read(desk, text, macros, r"\newcommand\subtitle[2]{}\newcommand\orcid{}\def\rpi{r}")
    assert outcome["//subtitle | //ORCID | //abstract/p"] == ["A count", f"https://orcid.org/{ORCID}", "We count."]
    assert outcome.authors == ["Ida/Quill", "Bo/Marsh"]


def test_any_key_from_anywhere(desk):
    macros = {"id": r"\rpi{doi}{#1}", "done": r"\rpi{acceptedDate}{#1}", "paid": r"\rpi{sponsor}{#1, grantid=#2}"}
    text = r"\id{10.5555/a\_b}\thanks{\paid{Moth \& Co}{7}}\paid{Sea Fund}{8}"
    text += r"\section{One}\done{3~April 2026}\id{10.5555/no}"
    outcome = read(desk, fragment("Moths", body=text), macros)
    assert outcome["//acceptance_date/day | //doi_data/doi"] == ["03", "10.5555/a_b"]
    assert outcome["//assertion[@name='funder_name']"] == ["Moth & Co", "Sea Fund"]


def test_a_master_gives_a_key_to_the_paper_that_follows(desk):
    desk.files(
        {"a.tex": fragment("Moths"), "b.tex": fragment("Tides"), "main.tex": document(r"\take{7}{a}\take{9}{b}")}
    )
    outcome = desk.volume("main.tex", macros={"take": r"\rpi{startpage}{#1}\input{#2}"})
    assert outcome["//first_page"] == ["7", "9"]


@pytest.mark.parametrize(
    "typed",
    [
        "1. Fenn A. Salt.\n2001. Vol.\n3. Oslo.\n2. Tarn C. Lamps. 2003.",
        r"[1] Fenn A. Salt. 2001. Vol. 3. Oslo.\\ [2] Tarn C. Lamps. 2003.",
        "Fenn A. Salt. 2001.\nVol. 3. Oslo.\n\nTarn C. Lamps. 2003.",
        r"\begin{enumerate}\item Fenn A. Salt. 2001. Vol. 3. Oslo. \item Tarn C. Lamps. 2003.\end{enumerate}",
    ],
)
def test_a_list_typed_by_hand(desk, typed):
    outcome = read(
        desk, fragment("Moths", body=rf"\works{{{typed}}} Later."), {"works": r"\begin{references}#1\end{references}"}
    )
    assert (outcome.references, outcome.said) == (["Fenn A. Salt. 2001. Vol. 3. Oslo.", "Tarn C. Lamps. 2003."], "")


@pytest.mark.parametrize(
    ("macros", "said"),
    [
        ({"a": r"\b", "b{}": r"\begin{a}"}, "back to itself"),
        ({"a{}": "#2"}, "uses #2"),
        ({"a": r"\rpi{dio}{#1}"}, "not a .rpi key"),
        ({"a": r"\rpi{master}{#1}"}, "not a .rpi key"),
    ],
)
def test_a_faulty_mapping_is_an_error_in_the_setting(desk, macros, said):
    [problem] = desk.convert(settings={"macros": macros}).problems
    assert (problem.code, problem.message.startswith("macros "), said in problem.message) == ("bad-setting", True, True)


@pytest.mark.parametrize(
    ("macros", "preamble"),
    [
        ({"a": r"\author{Bo Marsh}\again"}, r"\def\again{\a}"),
        ({chr(97 + n): f"\\{chr(98 + n)}" * 9 for n in range(9)} | {"j": r"\author{Bo Marsh}"}, ""),
        ({chr(97 + n): rf"\thanks{{\{chr(98 + n)}}}" * 9 for n in range(9)} | {"j": ""}, ""),
    ],
)
def test_a_mapping_that_runs_away_is_passed_over(desk, macros, preamble):
    outcome = read(desk, r"\title{Moths}\author{Ida Quill}\a \maketitle", macros, preamble)
    assert (outcome.authors, set(outcome.codes)) == (["Ida/Quill"], {"doubtful-macro"})


def follow_the_advice(desk, *papers, config="config.py"):
    """Return the lines that were suggested."""
    said = desk.convert(*papers, config=config, fields={"year": "2026"}).said
    lines = re.findall(r"(?m)end of the configuration: (.*) \[[a-z-]+\]$", said)
    desk.write(config, (desk.folder / config).read_text() + "\n".join(lines) + "\n")
    return lines


NAMED = [("Ida Quill", "Moths at nine lamps"), ("Bo Marsh and Cy Tarn", "Small Tides"), ("Olu Fenn", "On salt")]


@pytest.mark.parametrize(
    "opening",
    [
        r"\opening{{{0}}}{{{1}}}{{label}}",
        r"\journalname{{Invented Results}}\begin{{piece}}[x]{{{1}}}{{{0}}}{{Lumen University}}",
        r"\chapter{{{1}}}\chapterauthor{{{0}}}",
        r"\chapter{{{1}}}\author{{{0}}}",
        r"\title{{{1}}}\by{{{0}}}\begin{{abstract}}We count.\end{{abstract}}",
        r"\def\paperTitle{{{1}}}\def\paperAuthors{{{0}}}",
    ],
)
def test_the_advice_for_a_volume_is_given_once_and_works(desk, opening):
    desk.files({f"p{n}.tex": opening.format(*pair) + "\nText.\n" for n, pair in enumerate(NAMED)}).configure()
    desk.write("main.tex", document(r"\input{p0}\input{p1}\input{p2}", r"\setmainfont{Latin Modern Roman}"))
    assert len(follow_the_advice(desk, "main.tex")) == 1
    outcome = desk.convert("main.tex", config="config.py", fields={"year": "2026"})
    assert (outcome.titles, outcome.said) == ([title for _, title in NAMED], "")
    assert outcome["//surname"] == ["Quill", "Marsh", "Tarn", "Fenn"]


def test_the_advice_for_a_master_whose_command_is_not_known(desk):
    desk.files({"a/main.tex": fragment("Moths"), "b/text.tex": fragment("Tides")}).configure()
    desk.write("main.tex", document("\\clanek[a]{main}\n\\clanek[b]{text}"))
    assert follow_the_advice(desk, "main.tex") == [r'macros = {"clanek[]{}": r"\input{#1/#2}"}']
    assert desk.convert("main.tex", config="config.py", fields={"year": "2026"}).titles == ["Moths", "Tides"]


@pytest.mark.parametrize("config", ["config.py", "config.pl"])
def test_following_the_advice_loses_no_word(desk, perl, config):
    title = r"Lanterns at \place{the fair} with \pair{wicks}{oil}"
    text = rf"\title{{{title}}}\writer{{Ida Quill}}\ourid{{10.5555/own}}"
    text += r"\begin{abstract}A \odd{lamp}.\end{abstract}"
    desk.configure().write("config.pl", PERL_CONFIG + "$url_template = 'https://example.org/';\n").write(
        "a.tex", document(text)
    )
    assert len(follow_the_advice(desk, "a.tex", config=config)) == 5
    outcome = desk.convert("a.tex", config=config, fields={"year": "2026"})
    assert outcome["//title | //surname | //abstract/p | //doi"] == [
        "Lanterns at the fair with wicks oil", "Quill", "A lamp.", "10.5555/own"
    ]  # fmt: skip
    assert outcome.said == ""


def test_a_question_about_a_command_is_asked_once(desk):
    desk.files({f"{name}.tex": document(rf"\titleEN{{On {name}}}" + fragment(name)) for name in "abc"})
    [problem] = desk.volume("*.tex").problems
    assert r"\titleEN was taken as the translatedTitle only because of its name (3 times)" in problem.message


def test_a_number_in_large_type_is_no_title(desk):
    assert read(desk, r"\begin{tabular}{c}\textbf{0.268 (0.188)}\end{tabular}").codes[-1] == "missing-field"


def test_a_class_inputs_the_front_matter_and_names_the_database(desk):
    own = r"\title{Untitled}\InputIfFileExists{meta}{}{}\title{\theTitle}\AtEndDocument{\clearpage\bibliography{all}}"
    desk.files({"own.cls": own, "meta.tex": r"\def\theTitle{Moths}\author{Ida Quill}", "all.bib": BIB})
    outcome = desk.write("a.tex", document(r"\cite{fenn}", kind="own")).volume("a.tex")
    assert (outcome.titles, outcome.authors, outcome.keys, outcome.said) == (["Moths"], ["Ida/Quill"], [["fenn"]], "")


@pytest.mark.parametrize(
    "typed",
    [
        rf"\author[1]{{Ida Quill}}\author[1,\orcidlink{{{ORCID}}}]{{Bo Marsh}}\affil[1]{{Lumen University}}",
        rf"\author{{Ida Quill \and Bo Marsh}}\ourid{{{ORCID}}}{{B. Marsh}}",
        rf"\author{{Ida Quill \and Bo Marsh}}\signed{{Bo Marsh, Oslo, \ORCID{{{ORCID}}}}}",
    ],
)
def test_an_orcid_whose_owner_is_plain(desk, typed):
    outcome = read(desk, r"\title{Moths}" + typed)
    assert (outcome["//person_name[ORCID]/surname"], outcome.said) == (["Marsh"], "")


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("Ida Quill, Saint Petersburg, Russian Federation", ["Ida/Quill"]),
        (r"Ida Quill, Vantaa, Finland; Bo Marsh,\\ Cy Tarn, Brest, Belarus", ["Ida/Quill", "Bo/Marsh", "Cy/Tarn"]),
        ("Ida Quill, Bo Marsh, Norway", ["Ida/Quill", "Bo/Marsh"]),
        ("Quill, Georgia", ["Georgia/Quill"]),
        ("И. А. Перова, к.т.н., доцент, Минск", ["И. А./Перова"]),
        (r"И. Перова, доцент \\ ТвГУ, Тверь, Россия\footnote{Грант.}", ["И./Перова (ТвГУ, Тверь, Россия)"]),
        ("Ирина Перова, г. Старый Оскол, Россия", ["Ирина/Перова"]),
        (r"Ida Quill, Oslo, Norway \\ Bo Marsh, Lima, Peru", ["Ida/Quill", "Bo/Marsh"]),
        ("Sari Lestari, S.T., M.T., Bo Marsh, M.Kom.", ["Sari/Lestari", "Bo/Marsh"]),
        ("van Tessel, M.T.", ["M.T./van Tessel"]),
        (r"山川\quad 花子 \and さとう\hspace{1em}一郎", ["花子/山川", "一郎/さとう"]),
    ],
)
def test_what_is_no_author(desk, typed, expected):
    preamble = r"\usepackage[japanese]{babel}" if "山" in typed else ""
    assert read(desk, fragment("Moths", typed), preamble=preamble).authors == expected


@pytest.mark.parametrize(
    ("typed", "doubt"),
    [
        ("Ирина Перова, Тверь", '"Тверь" was read as a complete name'),
        (r"Ida Quill\\ Tromsø, Norge\thanks{Funded.}", 'the line "Tromsø, Norge" was read as an author'),
        (r"Ida Quill\\ Tromsø\thanks{Funded.}", 'the line "Tromsø" was read as an author'),
    ],
)
def test_a_place_that_is_not_known_draws_a_doubt(desk, typed, doubt):
    assert doubt in read(desk, fragment("Moths", typed)).said


def test_vietnamese_names_in_either_order(desk):
    names = r"Trần Thị Hoàng \and Ida Quill \and Minh Nguyen"
    outcome = read(desk, fragment("Bướm", names), preamble=r"\usepackage[vietnamese]{babel}")
    assert (outcome.authors, outcome.said) == (["Thị Hoàng/Trần", "Ida/Quill", "Minh/Nguyen"], "")


def test_the_usual_logo_and_patches(desk):
    logo = r"\def\La{L\kern-.36em{\sbox\z@ T\vbox to\ht\z@{\hbox{A}\vss}}}\apptocmd{\title}{x}{}{}\preto\author{y}"
    outcome = read(desk, fragment(r"On \La\TeX"), preamble=logo)
    assert (outcome.titles, outcome.authors, outcome.said) == (["On LATeX"], ["Ida/Quill"], "")


def test_an_abstract_in_a_language_that_is_not_known_has_no_label(desk):
    texts = ["Lorem ipsum dolor sit amet.", "Wir haben die Motten gezählt, die in der Nacht zu den Lampen kamen."]
    body = "".join(rf"\begin{{abstract}}{text}\end{{abstract}}" for text in texts)
    outcome = read(desk, fragment("Motten", body=body), preamble=r"\usepackage[ngerman]{babel}")
    assert (outcome["//abstract/p"], outcome["//abstract/@xml:lang"]) == (texts[::-1], ["de"])
