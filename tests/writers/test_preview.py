import html
import json
import os
import subprocess

import lxml.html
import pytest

from tests.support import SAMPLES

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
    flags = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
        --disable-component-update --disable-sync --dump-dom""".split()
    flags += [f"--user-data-dir={desk.folder / 'profile'}", "--host-resolver-rules=MAP * ~NOTFOUND"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        flags.append("--no-sandbox")
    done = subprocess.run([browser, *flags, (desk.folder / "harness.html").as_uri()], capture_output=True, timeout=120)
    return json.loads(lxml.html.fromstring(done.stdout).xpath("string(//pre)"))


def test_the_page_says_where_each_field_came_from(desk):
    desk.tex(r"\title{Lamps}\input{names}").write("names.tex", r"\author{Ida Gómez Quill}")
    desk.rpi(title=None, authors=None, year=None)
    desk.run("preview", "-c", "config.py", "--set", "year=2026", "-o", "proof.html", "paper")
    [article] = lxml.html.parse(desk.folder / "proof.html").findall(".//article")
    assert article.find_class("origins")[0].text == (
        "Read: title from paper.tex; authors from names.tex; doi, paperUrl from paper.rpi; year from --set."
    )
    assert "with the surname Gómez Quill" in article.find_class("problem")[0].text_content()
