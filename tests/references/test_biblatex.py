import pytest

ENTRY = r"""
    \entry{wings}{incollection}{}%s
      \true{moreauthor}
      \name{author}{1}{}{%%
        {{un=0,hash=1}{%%
           family={Weyl},
           familyi={W\bibinitperiod},
           given={Martı́n\bibnamedelima J.},
           prefix={van\bibnamedelima der},
           suffix={Jr.}}}%%
      }
      \name{editor}{1}{}{%%
        {{hash=2}{%%
           family={{Salt and Pepper}}}}%%
      }
      \list{location}{2}{%%
        {Oslo}%%
        {Bergen}%%
      }
      \list{publisher}{1}{%%
        {\press}%%
      }
      \field{abstract}{50%% of \odd}
      \field{booktitle}{Insects}
      \field{subtitle}{A guide}
      \field{title}{Wings}
      \field{year}{2001}
      \field{pages}{xi\bibrangedash xiv}
      \range{pages}{4}
      \verb{doi}
      \verb 10.5555/a_b
      \verb --c
      \endverb
    \endentry
"""
HIDDEN = "\\entry{set}{set}{}\n\\endentry\n\\entry{abc}{book}{skipbib=true}\n\\field{title}{Clone}\n\\endentry\n"


def bbl(version="3.2", more_arguments=""):
    data = f"\\datalist[entry]{{nty}}{ENTRY % more_arguments}{HIDDEN}\\enddatalist\n"
    section = f"\\refsection{{0}}\n{data}{data}\\endrefsection\n"
    return f"% $ biblatex bbl format version {version} $\n\\preamble{{%\n\\def\\press{{Lantern}}%\n}}\n{section * 2}"


@pytest.mark.parametrize(("version", "more_arguments"), [("2.9", ""), ("3.3", "{1}")])
def test_each_printed_entry_is_composed_and_tagged_once(desk, version, more_arguments):
    outcome = desk.write("paper.bbl", bbl(version, more_arguments)).convert()
    assert not outcome.problems
    assert outcome["//citation/@*"] == ["wings-1", "book_chapter"]
    assert outcome["//citation/*"] == [
        "Martín J. van der Weyl, Jr. et al. Wings: A guide. In: Insects. Edited by Salt and Pepper. "
        "Oslo, Bergen: Lantern, 2001, pp. xi–xiv. https://doi.org/10.5555/a_b--c",
        "van der Weyl", "xi", "2001", "Insects", "Wings: A guide", "10.5555/a_b--c",
    ]  # fmt: skip


@pytest.mark.parametrize("end", ["\\refsection", "      \\list", "family=", "\\enddatalist"])
def test_a_file_that_was_cut_short_is_an_error(desk, end):
    text = bbl()
    assert desk.write("paper.bbl", text[: text.rindex(end) + len(end)]).convert().xml is None


def test_amsrefs(desk):
    desk.write(
        "paper.bbl",
        "\\begin{bibdiv}\\begin{biblist}\n\\bib{q}{article}{author={Quill, Ida}, author={Marsh, Bo},\n"
        "title={Lamps}, date={1986-07}, journal={J}, volume={4}, pages={7\\ndash 9}}\n\\end{biblist}\\end{bibdiv}",
    )
    outcome = desk.convert()
    assert outcome.references == ["Ida Quill and Bo Marsh. Lamps. J 4, 7–9, 1986."]
    assert outcome["//citation/author | //cYear"] == ["Quill", "1986"]


def composed(desk, kind, body, version="3.2"):
    text = f"% $ biblatex bbl format version {version} $\n\\entry{{a}}{{{kind}}}{{}}\n{body}\n\\endentry\n"
    return desk.write("paper.bbl", text).convert()


def test_the_names_of_format_2_5(desk):
    name = r"\name{author}{1}{}{{{hash=1}{Weyl}{W.}{Ida}{I.}{van}{v.}{Jr.}{J.}}}"
    outcome = composed(desk, "book", name, version="2.5")
    assert (outcome.references, outcome.codes) == (["Ida van Weyl, Jr."], [])


def test_an_unknown_format_is_read_with_a_warning(desk):
    outcome = composed(desk, "book", r"\field{title}{T}", version="4.0")
    assert (outcome.references, outcome.places) == (["T."], ["paper.bbl:1: warning unknown-format"])


@pytest.mark.parametrize(
    ("kind", "fields", "text"),
    [
        ("article", "journaltitle=J;series=2;volume=18;eid=7;pages=7", "J, ser. 2, 18, 7."),
        ("misc", "journaltitle=Blog;howpublished=Online;year=2001;month=3;day=4", "Blog, 4 March 2001. Online."),
        ("inproceedings", "title=T;eventtitle=Moths 9;venue=Oslo;eventyear=1999", "T. In: Moths 9 (Oslo, 1999)."),
        ("mvbook", "title=T;booktitle=T;volumes=3;year=1984;endyear=1986", "T. 3 vols. 1984–1986."),
        ("patent", "title=T;type=patentus;number=5", "T. U.S. patent 5."),
        ("incollection", "title=T;bookpagination=column;pages=4--5", "T. cols. 4–5."),
    ],
)
def test_no_field_is_lost_doubled_or_left_as_a_key(desk, kind, fields, text):
    body = "\n".join(r"\field{%s}{%s}" % tuple(field.split("=")) for field in fields.split(";"))  # noqa: UP031
    assert composed(desk, kind, body).references == [text]
