import pytest

from tests.support import PERL_CONFIG, PYTHON_CONFIG, bibliography, values

HOOK = r"""
sub LaTeX_ToUnicode_convert_hook {
  my ($text, $options) = @_;
  die "bad options\n" if !$options->{entities} || $options->{html};
  die "no moths\n" if $text =~ /moth/;
  print "noise\n";
  $text =~ s/\\JIR$LaTeX::ToUnicode::endcw/Journal/g;
  $text =~ s/\\Dash\s*/\\x{2014}/g;
  $text =~ s/\\pid/$$/;
  $text =~ s/é/è/;
  return $text;
}
"""


def configured(desk, more, *papers):
    return desk.write("journal.cfg", PERL_CONFIG + more).convert(*papers, config="journal.cfg")


def test_plain_assignments_need_no_perl(desk, monkeypatch):
    monkeypatch.setenv("PATH", "")
    outcome = configured(
        desk,
        '# note\nour $abbrevTitle="A \\@ \\"B\\" #1"; $coden\n= \'O\\\'K\'; # end\n'
        "$timestamp = 7; $batchId = 'mine';\n1;",
    )
    assert outcome["//abbrev_title | //coden"] == ['A @ "B" #1', "O'K"]
    assert outcome["//head/doi_batch_id | //head/timestamp"] == ["mine", "7"]


def test_code_without_perl_says_how_to_port_it(desk, monkeypatch):
    monkeypatch.setenv("PATH", "")
    outcome = configured(desk, HOOK)
    assert outcome.codes == ["no-perl"]
    assert "init --from journal.cfg" in outcome.said


@pytest.mark.usefixtures("perl")
class TestWithPerl:
    def test_the_hook_sees_titles_names_and_references(self, desk):
        desk.write("journal.cfg", PERL_CONFIG + HOOK).rpi(title=r"\JIR  s\Dash é", authors=r"Ida \JIR")
        desk.bbl("In\n\\JIR{} % note\n1")
        done = desk.run("-c", "journal.cfg", "paper")
        found = values(done.stdout.encode(), "//title | //surname | //unstructured_citation")
        assert found == ["Journals—è", "Journal", "In Journal 1"]
        assert set(done.stderr.split()) == {"noise"}

    def test_one_process_serves_the_run(self, desk):
        desk.rpi(title=r"\pid").rpi("two", title=r"\pid", doi="10.5555/two")
        first, second = configured(desk, HOOK, "paper", "two")["//title"]
        assert first == second
        assert first.isdigit()

    def test_a_batch_larger_than_a_pipe(self, desk):
        desk.write(
            "paper.bbl", "".join(f"\\bibitem{{}} {n} {'word ' * 100}\n" for n in range(500)) + r"\end{thebibliography}"
        )
        outcome = configured(desk, "sub LaTeX_ToUnicode_convert_hook { uc shift }")
        assert outcome.references[-1].startswith("499 WORD")

    def test_a_hook_that_dies_names_the_place_in_the_paper(self, desk):
        outcome = configured(desk.bbl("Fine.", "A moth."), HOOK)
        assert outcome.places == ["paper.bbl:3: error hook-failed"]
        assert "no moths" in outcome.said

    def test_a_hook_that_exits_is_an_error(self, desk):
        assert set(configured(desk, "sub LaTeX_ToUnicode_convert_hook { exit }").codes) == {"hook-failed"}

    def test_code_sets_variables(self, desk):
        desk.write("more.pl", "$abbrevTitle = 'Ré'; 1;").write("paper.aux", r"\bibdata{own}").bbl("Text.")
        desk.write("own.bib", "@misc{a, title = {T}}")
        code = (
            "require './more.pl'; $batchId = \"b-$timestamp\"; %BibentryToCrossref = (MISC => 'blog');\n"
            "$BibTeX_Parser_options = {errorlevel => 'warn'}; @omit = ('abstract'); $markup = 1;"
        )
        outcome = configured(desk, code)
        assert not outcome.problems
        assert outcome["//abbrev_title | //citation/@type"] == ["Ré", "blog"]
        assert outcome["//doi_batch_id"] == ["b-" + outcome["//head/timestamp"][0]]

    def test_a_syntax_error_names_its_line(self, desk):
        assert configured(desk, "$coden = = 1;").places == ["journal.cfg:6: error config-failed"]

    def test_an_address_that_perl_interpolates_is_reported(self, desk):
        outcome = configured(desk, '$depositor_email = "doi@example.org";')
        assert outcome.places == ["journal.cfg:6: warning bad-email"]

    def test_a_form_feed_in_code_is_no_text(self, desk):
        assert configured(desk, "\f\nsub helper { '\x1a' }\n").codes == []


@pytest.mark.parametrize(("name", "start"), [("journal.cfg", PERL_CONFIG), ("journal.py", PYTHON_CONFIG)])
def test_the_lines_that_unknown_macros_ask_for_work_together(desk, name, start):
    desk.rpi(title=r"\one{A} \two{B}").write(name, start)
    lines = [problem.message.partition("configuration: ")[2] for problem in desk.convert(config=name).problems]
    outcome = desk.write(name, start + "\n".join(lines)).convert(config=name)
    assert (outcome["//title"], outcome.codes) == (["A B"], [])


def test_the_hook_works_ahead_without_mixing_up_papers_or_their_problems(desk, perl):
    desk.write("hook.cfg", PERL_CONFIG + "sub LaTeX_ToUnicode_convert_hook { uc $_[0] }")
    for name in "abc":
        desk.rpi(name, doi=f"10.5555/{name}", abstract=f"of {name}", year="soon" if name == "b" else "2026")
        desk.write(f"{name}.bbl", bibliography(*(f"{name} {number} {'x' * 4000}" for number in range(25))))
    outcome = desk.convert("a", "c", config="hook.cfg", rpi_is_xml=True)
    assert [text.split()[:2] for text in outcome.references] == [[n, str(i)] for n in "AC" for i in range(25)]
    outcome = desk.convert("b", "lost", "a", config="hook.cfg", rpi_is_xml=True)
    assert outcome.codes == ["bad-date", "missing-paper"]
