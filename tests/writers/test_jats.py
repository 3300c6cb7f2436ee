from tests.support import SAMPLES, values


def test_the_samples_are_valid_jats(desk, schema_errors):
    desk.rpi(authors="Ida Quill|credit=software|ror=0zzzzz095", month="Spring", articleNumber="e1")
    done = desk.run("jats", "-c", SAMPLES / "config.py", "-o", "out", "paper", *SAMPLES.glob("*.rpi"))
    files = sorted((desk.folder / "out").iterdir())
    assert (done.returncode, done.stderr, len(files)) == (0, "", 5)
    for file in files:
        xml = file.read_bytes().replace(b"<article ", b'<article xmlns="http://www.ncbi.nlm.nih.gov/JATS1" ')
        assert not schema_errors(xml, "JATS-journalpublishing1-3d2-mathml3"), file.name


def test_front_and_back(desk):
    desk.rpi(title=r"\emph{Lamps}", keywords="moths, $f(a,b)$", abstract="Kept.").bbl("See doi:10.5555/a.")
    desk.write("config.py", (desk.folder / "config.py").read_text() + "omit = ['abstract']")
    xml = desk.run("jats", "-c", "config.py", "paper").stdout.encode()
    assert values(xml, "front//article-title/italic | front//abstract/p") == ["Lamps", "Kept."]
    assert values(xml, "//kwd") == ["moths", "f(a,b)"]
    assert values(xml, "back//mixed-citation | back//pub-id") == ["See doi:10.5555/a.", "10.5555/a"]


def test_several_papers_need_a_folder(desk):
    done = desk.rpi("two", doi="10.5555/two").run("jats", "-c", "config.py", "paper", "two")
    assert (done.returncode, done.stdout) == (2, "")
