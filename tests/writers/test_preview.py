import html
import json
import os
import subprocess

import lxml.html
import pypdfium2
import pytest

from tests.support import SAMPLES, bibliography

# The page allows no script, so the measuring is done from a page around it.
HARNESS = """<iframe style="width: %dpx" srcdoc="%s" onload="
  const page = this.contentDocument, box = name => page.querySelector(name).getBoundingClientRect();
  document.querySelector('pre').textContent = JSON.stringify({
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
    holds: %s,
    fetched: this.contentWindow.performance.getEntriesByType('resource').length,
  })"></iframe><pre></pre>"""


def preview(desk, *arguments):
    done = desk.run("preview", "-c", "config.py", "-o", "proof.html", *arguments)
    return done, lxml.html.fromstring((desk.folder / "proof.html").read_bytes())


def test_each_problem_stands_beside_its_subject_even_with_errors(desk):
    desk.rpi(year="soon", authors="Ida van Quill|orcid=1").bbl("doi:10.5555/a", r"\odd")
    done, page = preview(desk, "paper", "absent")
    assert done.returncode == 1
    assert [cell.text_content() for cell in page.xpath("//table//td")[:2]] == ["Ida", "van Quill"]
    assert "ORCID" in page.xpath("string(//table/following-sibling::*[1])")
    assert "soon" in page.xpath("string(//dl/following-sibling::*[1])")
    assert r"\odd" in page.xpath("string(//ol[@class='references']/li[2]/div)")
    assert "absent.rpi" in page.xpath("string(/html/body/div)")
    assert page.xpath("//article//li/span/text()") == ["DOI ", "no DOI"]
    assert "1 of 2 references have a DOI" in page.xpath("string(//header)")
    assert page.xpath("//nav//a/@href") == ["#" + page.xpath("string(//article/@id)")]


def test_a_papers_text_stays_text(desk):
    title = '&lt;script>1&lt;/script> <mml:math><mml:mi href="javascript:1" onclick="1">x</mml:mi></mml:math>'
    desk.rpi(title=title, paperUrl="javascript:alert(1)", doi='10.5555/"><img>')
    desk.bbl(r'\href{javascript:alert(2)}{<b>} \url{https://example.org/"onclick="3}')
    _, page = preview(desk, "--rpi-is-xml", "paper")
    assert page.xpath("string(//article/h2)") == "<script>1</script> x"
    assert not page.xpath("//script | //img | //link | //@onclick | //@src")
    assert all(address.startswith(("https://", "#")) for address in page.xpath("//@href"))


def test_in_a_browser_at_a_phones_width(desk, browser):
    preview(desk, *SAMPLES.glob("*.rpi"))
    stacked = "box('mfrac > :first-child').bottom <= box('mfrac > :last-child').top + 1"
    assert in_a_browser(desk, browser, 360, stacked) == {"overflow": 0, "holds": True, "fetched": 0}


@pytest.mark.parametrize(
    ("width", "placed"),
    [(360, "box('img').top >= box('.names').bottom"), (1280, "box('img').left >= box('.names').right")],
)
def test_the_printed_page_in_a_browser(desk, browser, width, placed):
    folder = SAMPLES / "master"
    _, page = preview(desk, "-c", folder / "journal.py", "--pdf", folder / "main.pdf", folder / "main.tex")
    assert [10_000 < len(source) < 105_000 for source in page.xpath("//article//img/@src")] == [True] * 3
    assert not page.xpath("//script")
    is_shown = f"page.querySelector('img').naturalWidth > 600 && box('img').width > 250 && {placed}"
    assert in_a_browser(desk, browser, width, is_shown) == {"overflow": 0, "holds": True, "fetched": 0}


def in_a_browser(desk, browser, width, test):
    desk.write("harness.html", HARNESS % (width, html.escape((desk.folder / "proof.html").read_text("utf-8")), test))
    dom = browse(desk, browser, "harness.html", "--dump-dom")
    return json.loads(lxml.html.fromstring(dom).xpath("string(//pre)"))


def browse(desk, browser, name, action):
    flags = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
        --disable-component-update --disable-sync""".split()
    flags += [f"--user-data-dir={desk.folder / 'profile'}", "--host-resolver-rules=MAP * ~NOTFOUND"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        flags.append("--no-sandbox")
    command = [browser, *flags, action, (desk.folder / name).as_uri()]
    return subprocess.run(command, capture_output=True, timeout=120).stdout


def test_references_are_folded_unless_one_has_a_warning(desk):
    desk.bbl("Salt. doi:10.5555/salt", "Wicks.").rpi("odd", doi="10.5555/odd").rpi("bare", doi="10.5555/bare")
    desk.write("odd.bbl", bibliography("Salt.", "Wicks.", r"\odd"))
    _, page = preview(desk, "paper", "odd", "bare")
    folds = [
        [(fold.findtext("summary/h3"), "open" in fold.attrib) for fold in one.iter("details")]
        for one in page.iter("article")
    ]
    assert folds == [
        [("References (2, of which 1 with a DOI)", False)],
        [("References (3, of which 0 with a DOI)", True)],
        [],
    ]
    assert not page.xpath("//script | //@*[starts-with(name(), 'on')]")


def test_a_warning_about_a_name_leaves_the_references_folded(desk):
    desk.rpi(authors="Ida Quill|orcid=1").bbl("Salt.")
    _, page = preview(desk, "paper")
    assert (len(page.xpath("//article/div[contains(@class, 'problem')]")), page.xpath("//details/@open")) == (1, [])


def test_folded_references_open_on_a_click_and_are_printed(desk, browser):
    desk.bbl(*(f"Ada Fenn. Salt {number}." for number in range(1, 4)))
    preview(desk, "paper")
    is_shown = "page.querySelector('.references li').checkVisibility()"
    opens = f"!{is_shown} && (page.querySelector('summary').click(), {is_shown})"
    assert in_a_browser(desk, browser, 800, opens) == {"overflow": 0, "holds": True, "fetched": 0}
    browse(desk, browser, "proof.html", f"--print-to-pdf={desk.folder / 'proof.pdf'}")
    printed = pypdfium2.PdfDocument((desk.folder / "proof.pdf").read_bytes())
    assert "3. Ada Fenn. Salt 3." in printed[1].get_textpage().get_text_bounded()


def test_the_page_says_where_each_field_came_from(desk):
    desk.tex(r"\title{Lamps}\input{names}").write("names.tex", r"\author{Ida Gómez Quill}")
    desk.rpi(title=None, authors=None, year=None)
    desk.run("preview", "-c", "config.py", "--set", "year=2026", "-o", "proof.html", "paper")
    [article] = lxml.html.parse(desk.folder / "proof.html").findall(".//article")
    assert article.find_class("origins")[0].text == (
        "Read: title from paper.tex; authors from names.tex; doi, paperUrl from paper.rpi; year from --set."
    )
    assert "with the surname Gómez Quill" in article.find_class("problem")[0].text_content()
