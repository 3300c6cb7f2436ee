import re

from tests.support import ROOT


def test_tex_has_one_door():
    outside = [path for path in (ROOT / "ltx2crossref").rglob("*.py") if "tex" not in path.relative_to(ROOT).parts]
    assert len(outside) > 50
    assert [path.name for path in outside if re.search(r"from \.+tex\.", path.read_text("utf-8"))] == []
