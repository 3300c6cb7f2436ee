import csv
import datetime
import zipfile

import openpyxl
import pytest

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
        ("file,title\npaper,Lamps, wicks", "2: error bad-table", "beyond the last column"),
        ('file,title\npaper,"Lamps\nother,Wicks', "2: error bad-table", "quotation marks"),
        ("a,b\n1,2", "0: error bad-table", "no row names the columns"),
        ("file,doi\n,", "0: error bad-table", "no paper"),
        ("file,volume\npaper,n/a", "2: warning bad-cell", "empty the cell"),
        ("file,articleNumber\npaper,1.2E+11", "2: error bad-cell", "lost digits"),
        (f"{HEADER},online\n{ROW.replace('1987', '')},3/4/2026", "2: error bad-date", "two ways"),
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
            for cell in ("01-Feb", "Jan-12", "1. Mrz", "2/1/2026", "01.02.26", "2026-01-02", "46054")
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
        rows = list(openpyxl.load_workbook(desk.folder / name).active.values)
    else:
        rows = list(
            csv.reader((desk.folder / name).read_text().splitlines(), "excel-tab" if "tsv" in name else "excel")
        )
    assert [cell for row in rows for cell in row if cell and cell[0] in "=+-@"] == []
    assert "[file-exists]" in desk.run("init", "--table", name, "paper").stderr
