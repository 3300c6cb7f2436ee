"""An affiliation stays whole and clean when what stands beside it is taken out."""

import pytest

from tests.support import table

NOTES = r"""
Lumen University, ida@example.org, Oslo, Norway => Lumen University, Oslo, Norway
Lumen University (ida@example.org), Oslo => Lumen University, Oslo
Lumen University, Oslo. E-mail: \texttt{ida@example.org} => Lumen University, Oslo
Lumen University, Oslo (e-mail: ida@example.org). => Lumen University, Oslo
Email: ida@example.org, Lumen University, Oslo => Lumen University, Oslo
Lumen University, Oslo, \{ida,bo\}@example.org => Lumen University, Oslo
Lumen University, Oslo, \href{mailto:ida@example.org}{ida@example.org} => Lumen University, Oslo
Equal contribution. Lumen University, Oslo => Lumen University, Oslo
Equal contribution, Lumen University, Oslo => Lumen University, Oslo
Lumen University, Oslo, equal contribution => Lumen University, Oslo
Lumen University, Oslo (equal contribution) => Lumen University, Oslo
Lumen University, Oslo; these authors contributed equally. => Lumen University, Oslo
Corresponding author: Lumen University, Oslo => Lumen University, Oslo
Dept. of Biol. Sciences, Lumen Univ. Hospital, Oslo => Dept. of Biol. Sciences, Lumen Univ. Hospital, Oslo
St. Brenna University, Mt. Lumen, Norway => St. Brenna University, Mt. Lumen, Norway
Inst. Nac. de Faros, Av. Gral. Marisma 12, Lima => Inst. Nac. de Faros, Av. Gral. Marisma 12, Lima
A. B. Tarn Institute of Appl. Math. and Optics, Oslo => A. B. Tarn Institute of Appl. Math. and Optics, Oslo
Lumen University, Oslo. She was a fellow of the Harbour Institute until 2019. => Lumen University, Oslo
Lumen University, Oslo. Her work on moths won the prize of the Salt Academy. => Lumen University, Oslo
"""


def institutions(desk, author):
    outcome = desk.tex(r"\title{Lamps}" + author).read()
    assert outcome["//given_name | //surname"] == ["Ida", "Quill"]
    return outcome["//institution_name"]


@pytest.mark.parametrize(("typed", "expected"), table(NOTES))
def test_in_a_note(desk, typed, expected):
    assert institutions(desk, rf"\author{{Ida Quill\thanks{{{typed}}}}}") == [expected]


@pytest.mark.parametrize(("typed", "expected"), table(NOTES)[:-2])
def test_in_a_command_of_its_own(desk, typed, expected):
    assert institutions(desk, rf"\author{{Ida Quill}}\affiliation{{{typed}}}") == [expected]


def test_a_biography_names_no_institution(desk):
    note = "Ida Quill received her doctorate from the Harbour Institute in 2009. She taught at Salt College for a time."
    assert institutions(desk, rf"\author{{Ida Quill\thanks{{{note}}}}}") == []


def test_a_list_of_degrees_names_no_institution(desk):
    note = "Graduada em Letras pela Universidade do Farol. Mestra em Educação pelo Instituto do Porto."
    assert institutions(desk, rf"\author{{Ida Quill\thanks{{{note}}}}}") == []
