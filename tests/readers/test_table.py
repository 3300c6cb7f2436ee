import csv
import datetime
import zipfile

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

HEADER = "title,authors,year,doi,paperUrl"
ROW = "Wicks,Bo Marsh,1987,10.5555/wicks,https://example.org/wicks"


def convert(desk, text, *papers, name="issue.csv", **options):
    return desk.write(name, text).convert(*papers, table=name, **options)


def workbook(desk, rows, change=lambda sheet: None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    change(book.active)
    book.save(desk.folder / "issue.xlsx")
    return desk.convert(table="issue.xlsx")


def test_what_wins(desk):
    outcome = convert(desk, "file,title,volume,issue,doi\npaper,Better,4,1,", fields={"issue": "2"})
    assert outcome["//volume | //issue | //title | //doi"] == ["4", "2", "Better", "10.5555/lamps"]


def test_files_are_found_from_the_table_and_arguments_choose_rows(desk):
    desk.rpi("4/a/main").rpi("4/b/main", doi="10.5555/b")
    text = "file,title,online date\na,First,\nb\\main.tex,Second,soon\n,Third,\nlost,,"
    outcome = convert(desk, text, "4/a/main.rpi", name="4/issue.csv")
    assert (outcome["//title"], outcome.said) == (["First"], "")
    assert convert(desk, text, "paper", name="4/issue.csv").codes == ["not-in-table"]
    assert convert(desk, text, name="4/issue.csv").places[:3] == [
        "4/issue.csv:5: error missing-paper",
        "4/issue.csv:3: error bad-date",
        "4/issue.csv:4: error missing-field",
    ]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize("start", ["", "sep=,\n", "Issue,2\n,,\n\n"])
def test_as_people_save_it(desk, encoding, separator, start):
    text = f"{start}File,Title ,First page,Last_Page,Notes\n,,,,\npaper,Café,1,9,late\n\n".replace(",", separator)
    outcome = convert(desk, text.replace("\n", "\r\n").encode(encoding))
    assert outcome["//title | //pages/*"] == ["Café", "1", "9"]
    assert outcome.codes == ["guessed-encoding"] * (encoding == "cp1252")


@pytest.mark.parametrize(
    ("column", "cell", "xpath", "expected"),
    [
        ("title", r"R&D: 5% of #1_a, $x_1$ \& \emph{more}", "//title", ["R&D: 5% of #1_a, x₁ & more"]),
        *(
            ("title", text, "//title", [text])
            for text in (
                "From $5 to $10 a lamp",
                "$5-$10",
                "US$5, A$6 or C$7",
                "5$ or 6$",
                "5 $ or 6 $",
                "US$ and A$",
                "A $.50 lamp",
                "~5 moths in 5~10 nights",
                "10^6 moths",
            )
        ),
        (
            "title",
            "$5 for $x_1$ in $3$D, $2n$ or $ n $ by Dr.~Fenn",
            "//title",
            ["$5 for x₁ in 3D, 2n or n by Dr. Fenn"],
        ),
        ("title", "2~000 of $2$3 or $1$-$2$", "//title", ["2 000 of 23 or 1-2"]),
        ("title", "Salt &amp; caf&#233; R&D;", "//title", ["Salt & café R&D;"]),
        (
            "Funders",
            "A, grantid=1; 2; DMS-1234;B; H2020",
            "//assertion/assertion",
            ["A", "1", "2", "DMS-1234", "B", "H2020"],
        ),
        ("Funders", "A, grantid=1234, 5678; grantid=x", "//assertion[@name='award_number']", ["1234", "5678", "x"]),
        ("title", "'=mc", "//title", ["=mc"]),
        ("Author(s)", "Quill, Ida; Bo Marsh;", "//surname", ["Quill", "Marsh"]),
        ("authors", "Ida Quill\nBo Marsh", "//surname", ["Quill", "Marsh"]),
        ("authors", "Ida\nQuill", "//surname", ["Quill"]),
        ("authors", "Ida Quill|affiliation={A; B} & C; Bo Marsh", "//institution_name", ["A; B & C"]),
        ("abstract", "One\nline.\n\nTwo.", "//abstract/p", ["One line.", "Two."]),
        ("URL", "https://example.org/a_b?c=1&d=%20#e", "//resource", ["https://example.org/a_b?c=1&d=%20#e"]),
        ("Pages", "pp. 1–9, 12", "//pages/*", ["1", "9", "12"]),
        ("Pages", "e12", "//pages/*", ["e12"]),
        ("Pages", "12-1--12-9", "//pages/*", ["12-1", "12-9"]),
        ("Vol.", "4.0", "//volume", ["4"]),
        ("Pages", "１２－１９", "//pages/*", ["12", "19"]),
        ("Vol.", "1.2E+01", "//volume", ["12"]),
        ("Issue", "Jan-Feb", "//issue", ["Jan-Feb"]),
        ("Published", "3 April 2025", "//journal_article/publication_date/*", ["04", "03", "2025"]),
        ("Funders", "A & B, grantid=1; C", "//assertion[@name='funder_name']", ["A & B", "C"]),
        ("related", "references 10.5555/a;b 5% off", "//related_item/*", ["5% off", "10.5555/a;b"]),
    ],
)
def test_cells(desk, column, cell, xpath, expected):
    outcome = convert(desk, f'file,{column}\npaper,"{cell}"')
    assert (outcome[xpath], outcome.said) == (expected, "")


@pytest.mark.parametrize(
    ("text", "place", "said"),
    [
        ("file\npaper\n./paper.rpi", "3: error repeated-row", "also in row 2"),
        ("file,volmue\npaper,7", "1: warning unknown-column", "did you mean volume?"),
        ("file,,year\npaper,7,", "1: warning unknown-column", "the column 2"),
        ("file,url,link\npaper,,", "1: error bad-table", "both give paperUrl"),
        ("file,title\npaper,Lamps, wicks", "2: error bad-table", "right of the last column"),
        ('file,title\npaper,"Lamps\nother,Wicks', "2: error bad-table", "quotation marks"),
        ("a,b\n1,2", "0: error bad-table", "no row names the columns"),
        ("file,doi\n,", "0: error bad-table", "no paper"),
        ("file,volume\npaper,n/a", "2: warning bad-cell", "empty the cell"),
        ("file,articleNumber\npaper,1.2E+11", "2: error bad-cell", "lost digits"),
        (f"{HEADER},online\n{ROW.replace('1987', '')},3/4/2026", "2: error bad-date", "two ways"),
        *(
            (f"file,pages\npaper,{cell}", "2: warning date-in-cell", "as text")
            for cell in ("2.січ", "01.led", "1932年1月")
        ),
        ("file,online\npaper,2162-01-02", "2: warning future-date", "2162"),
        ("file,title\npaper,<i>Lamps</i>", "2: warning xml-left", "</i>"),
        ("file,title\npaper,#REF!", "2: error bad-cell", "formula"),
        (
            f'{HEADER}\n"Two\nlines"{ROW[5:]}\n{ROW.replace("wicks", "b").replace("1987", "87")}',
            "3: error bad-date",
            "87",
        ),
        (f"{HEADER}\n{ROW}\n{ROW}", "3: error repeated-doi", "issue.csv:2"),
        (b"\xd0\xcf\x11\xe0old", "0: error bad-table", ".xls"),
        (b"PK\x03\x04cut", "0: error bad-table", "damaged"),
        *(
            (f"file,{column}\npaper,{cell}", "2: warning date-in-cell", "as text")
            for column in ("issue", "pages")
            for cell in (
                "01-Feb",
                "Jan-12",
                "1. Mrz",
                "2/1/2026",
                "01.02.26",
                "2026-01-02",
                "46054",
                "01.фев",
                "2 янв. 2026 г.",
                "sty.12",
                "01.lut",
                "1月2日",
                "2026年1月2日",
                "1월 2일",
            )
        ),
    ],
)
def test_faults_name_the_row(desk, text, place, said):
    outcome = convert(desk, text)
    assert outcome.places == [f"issue.csv:{place}"]
    assert said in outcome.said


def test_a_workbook_with_dates_numbers_and_merged_cells(desk):
    def change(sheet):
        sheet.merge_cells("B3:B4")
        sheet["C3"].number_format, sheet["D3"].number_format, sheet["F3"].number_format = "0.00", "000", "mmm yyyy"

    desk.rpi("two", doi="10.5555/two")
    header = ["File", "Volume", "Issue", "Article no.", "Online date", "Print date"]
    row = ["paper", 4.0, 1.1, 7, datetime.datetime(2026, 3, 4), datetime.date(2026, 6, 1)]
    outcome = workbook(desk, [["Spring issue"], header, row, ["two"]], change)
    assert (outcome["//volume | //issue | //item_number"], outcome.said) == (["4", "4", "1.10", "007"], "")
    assert outcome["//journal[2]/journal_article/publication_date/*"] == ["03", "04", "2026", "06", "2026"]


def test_faults_of_a_workbook(desk):
    rows = [["file", "issue", "volume"], ["paper", datetime.date(2026, 1, 2), "=1+1"]]
    assert workbook(desk, rows).places == ["issue.xlsx:2: warning date-in-cell", "issue.xlsx:2: error bad-cell"]
    outcome = workbook(desk, [["file"], ["paper"]], lambda sheet: sheet.parent.copy_worksheet(sheet))
    assert outcome.codes == ["other-sheets"]
    with zipfile.ZipFile(desk.folder / "issue.xlsx", "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("padding", bytes(51_000_000))
    assert desk.convert(table="issue.xlsx").codes == ["file-too-large"]


def test_the_table_is_not_overwritten(desk):
    done = desk.write("issue.csv", f"{HEADER}\n{ROW}").run("-c", "config.py", "--table", "issue.csv", "-o", "issue.csv")
    assert (done.returncode, "[output-is-input]" in done.stderr) == (1, True)


@pytest.mark.parametrize("name", ["lists/issue.csv", "issue.tsv", "issue.xlsx"])
def test_init_starts_a_table_that_reads_back(desk, name):
    desk.write("lists/notes", "").rpi("=cmd", doi="10.5555/two", title="=1+1", issue="-1")
    before = desk.convert("=cmd", "paper", timestamp="1").xml
    assert desk.run("init", "--table", name, "=cmd.rpi", "paper").returncode == 0
    outcome = desk.convert(table=name, timestamp="1")
    assert (outcome.xml, outcome.said) == (before, "")
    if name.endswith("xlsx"):
        cells = [cell for row in openpyxl.load_workbook(desk.folder / name).active for cell in row if cell.value]
        assert {cell.data_type for cell in cells} == {"s"}
    else:
        rows = csv.reader((desk.folder / name).read_text().splitlines(), "excel-tab" if "tsv" in name else "excel")
        assert [cell for row in rows for cell in row if cell and cell[0] in "=+-@"] == []
    assert "[file-exists]" in desk.run("init", "--table", name, "paper").stderr


def test_html_in_an_abstract(desk):
    outcome = convert(desk, 'file,abstract\npaper,<p class="a">CO<sub>2</sub> &lt; 5%</p><P><em>Two</em><br>three')
    assert (outcome["//abstract/p | //sub"], outcome.codes) == (["CO2 < 5%", "2", "Two", "three"], ["xml-left"])


@pytest.mark.parametrize(
    ("rows", "years"),
    [
        (["4,1,2025-03-20", "4,1,2026-01-05"], ["2026"]),
        ([",7,2025-12-20", ",7,2026-01-05"], ["2026"]),
        ([",1,2025-01-05", ",1,2026-01-05"], ["2025", "2026"]),
        ([",,2025-01-05,10.5555/i,https://a.example/", ",,2026-01-05,10.5555/i"], ["2026"]),
        (["4,1,2025-12-20", "4,2,2026-01-05"], ["2025", "2026"]),
    ],
)
def test_an_issue_whose_papers_went_online_in_two_years(desk, rows, years):
    lines = [f"Lamps,10.5555/{number},https://example.org/,{row}" for number, row in enumerate(rows)]
    outcome = convert(desk, "\n".join(["title,doi,url,volume,issue,online,issueDoi,issueUrl", *lines]))
    assert (outcome["//journal_issue//year"], outcome["//journal_article//year"]) == (years, ["2025", "2026"])
    assert set(outcome["//journal_issue//@media_type"]) == {"online"}


def rewritten(desk, *replacements):
    with zipfile.ZipFile(desk.folder / "issue.xlsx") as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    with zipfile.ZipFile(desk.folder / "issue.xlsx", "w") as archive:
        for old, new in replacements:
            assert any(old in text for text in parts.values())
            parts = {name: text.replace(old, new) for name, text in parts.items()}
        for name, text in parts.items():
            archive.writestr(name, text)
    return desk.convert(table="issue.xlsx")


def test_raised_and_lowered_text(desk):
    raised, lowered = (InlineFont(vertAlign=position) for position in ("superscript", "subscript"))
    title = CellRichText("10", TextBlock(raised, "6"), " moths in CO", TextBlock(lowered, "2"))
    outcome = workbook(desk, [["file", "title", "issue"], ["paper", title, CellRichText("1", TextBlock(raised, "a"))]])
    assert (outcome["//title | //issue"], outcome.said) == (["1a", "10⁶ moths in CO₂"], "")


@pytest.mark.parametrize(
    ("replacements", "date"),
    [
        (
            [
                ("schemas.openxmlformats.org/spreadsheetml/2006/main", "purl.oclc.org/ooxml/spreadsheetml/main"),
                ("schemas.openxmlformats.org/officeDocument/2006/", "purl.oclc.org/ooxml/officeDocument/"),
            ],
            ["06", "01", "2026"],
        ),
        (
            [('<family val="2"', '<family val="99"'), ('patternType="gray125"', 'patternType="odd"')],
            ["06", "01", "2026"],
        ),
        ([('<xf numFmtId="164"', '<xf numFmtId="31"')], ["06", "01", "2026"]),
        ([('<xf numFmtId="164"', '<xf numFmtId="55"')], ["06", "2026"]),
        ([("yyyy-mm-dd", "[$-411]ggge&quot;年&quot;m&quot;月&quot;")], ["06", "2026"]),
    ],
)
def test_workbooks_from_elsewhere(desk, replacements, date):
    workbook(desk, [["file", "online"], ["paper", datetime.date(2026, 6, 1)]])
    outcome = rewritten(desk, *replacements)
    assert (outcome["//publication_date[@media_type='online']/*"], outcome.said) == (date, "")


def test_another_kind_of_package_is_named(desk):
    with zipfile.ZipFile(desk.folder / "issue.xlsx", "w") as archive:
        archive.writestr("content.xml", "<a/>")
    assert "an OpenDocument file" in desk.convert(table="issue.xlsx").said


def test_a_file_name_that_the_locale_cannot_spell(desk):
    env = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    done = desk.write("issue.csv", "file,year\nZoë,2026").run("-c", "config.py", "--table", "issue.csv", env=env)
    assert (done.returncode, done.stderr[:19], "[missing-paper]" in done.stderr) == (1, "issue.csv:2: error:", True)


@pytest.mark.parametrize(
    ("cell", "pages"),
    [
        *(
            (text, ["27", "30"])
            for text in ["S. 27–30", "S.27-30", "pp27-30", "с. 27—30", "págs. 27 a 30", "27–30. o."]
        ),
        *((text, ["27", "30"]) for text in ["Seiten 27 bis 30", "第27-30页", "27~30쪽", "hlm. 27-30", "Pages: 27-30"]),
        ("p. iv–x", ["iv", "x"]),
        ("iv to x", ["iv", "x"]),
        ("S27–S30", ["S27", "S30"]),
        ("A.3–A.9", ["A.3", "A.9"]),
        ("e1017", ["e1017"]),
    ],
)
def test_a_word_for_pages_is_no_part_of_the_number(desk, cell, pages):
    outcome = convert(desk, f"file,pages\npaper,{cell}")
    assert (outcome["//pages/*"], outcome.said) == (pages, "")
