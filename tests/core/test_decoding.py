import shutil
import unicodedata

import pytest

from ltx2crossref.core.decoding import LARGEST_FILE, MOST_LINES
from tests.support import SAMPLES

FORMS = {
    "a byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-be"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "no final newline": lambda text: text.rstrip().encode(),
    "decomposed accents": lambda text: unicodedata.normalize("NFD", text).encode(),
    "stray spaces": lambda text: text.replace("\n", " \t\n").encode(),
}


@pytest.mark.parametrize("config", ["config.py", "journal.cfg"])
@pytest.mark.parametrize("form", FORMS)
def test_every_kind_of_file_reads_the_same_however_it_was_saved(desk, form, config):
    folder = shutil.copytree(SAMPLES, desk.folder / "é b")
    (folder / config).write_bytes((folder / config).read_bytes().replace(b"Lantern", "Lantérn".encode()))

    def convert():
        return desk.convert(*folder.glob("*.rpi"), config=folder / config, timestamp="1")

    clean = convert()
    for path in folder.glob("*.*"):
        path.write_bytes(FORMS[form](path.read_text("utf-8")))
    outcome = convert()
    assert (outcome.xml, outcome.problems) == (clean.xml, ())


def test_one_8_bit_line_in_a_utf8_file(desk):
    text = desk.rpi(authors="Pál Szőke", title="TITLE").folder.joinpath("paper.rpi").read_bytes()
    outcome = desk.write("paper.rpi", text.replace(b"TITLE", "Café – crème".encode("cp1252"))).convert()
    assert outcome["//title | //surname"] == ["Café – crème", "Szőke"]
    assert outcome.places == ["paper.rpi:2: warning guessed-encoding"]


def test_forbidden_characters_are_removed(desk):
    outcome = desk.rpi(title="La\x02m\ufffeps").convert()
    assert (outcome["//title"], outcome.places) == (["Lamps"], ["paper.rpi:2: warning forbidden-character"])


def test_files_that_cannot_be_read(desk):
    assert desk.write("paper.bbl", "x".encode("utf-16")[:-1]).convert().codes == ["damaged-encoding"]
    with open("paper.bbl", "wb") as file:
        file.truncate(LARGEST_FILE + 1)
    assert desk.convert().codes == ["file-too-large"]
    assert desk.write("paper.meta", "\n" * (MOST_LINES + 1)).convert().places[0].startswith("paper.meta")
    (desk.folder / "paper.meta").unlink()
    (desk.folder / "paper.meta").mkdir()
    assert desk.convert().codes == ["unreadable-file"]


def test_a_link_to_a_missing_bbl_is_not_a_paper_without_references(desk):
    (desk.rpi().folder / "paper.bbl").symlink_to("moved.bbl")
    assert desk.convert().places == ["paper.bbl:0: error unreadable-file"]
