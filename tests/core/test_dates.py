import pytest

from ltx2crossref.core.dates import readings


@pytest.mark.parametrize(
    "text",
    """2026-04-03 | 2026/4/3 | 20260403 | 3 April 2026 | April 3rd, 2026 | Friday, the 3rd of April 2026 | 03-Apr-2026
    | 3.4.2026 | 3. 4. 2026 | 2026. 04. 03. | 3 avril 2026 | 3 de abril de 2026 | 2026年4月3日 | 2026-04-03T10:00:00Z
    | 2026-04-03 00:00:00 | 2026 Apr 3""".split("|"),
)
def test_spellings(text):
    assert list(map(str, readings(text.strip()))) == ["2026-04-03"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("13/04/2026", ["2026-04-13"]),
        ("4/13/2026 9:30 AM", ["2026-04-13"]),
        ("4/4/2026", ["2026-04-04"]),
        ("03-04-2026", ["2026-04-03", "2026-03-04"]),
        ("März 2026", ["2026-03"]),
        ("04/2026", ["2026-04"]),
        ("Spring 2026", ["2026-21"]),
        ("2026", ["2026"]),
        *(
            (text, [])
            for text in ("2026-02-30", "2026-13", "13/04/26", "46115", "Apr-26", "soon", "3 jui 2026", "2026?")
        ),
    ],
)
def test_other_readings(text, expected):
    assert list(map(str, readings(text))) == expected
