from ltx2crossref.core import markup


def test_each_character_has_one_meaning():
    characters = [value for name, value in vars(markup).items() if name.isupper() and len(str(value)) == 1]
    assert len(set(characters)) == len(characters) > 15
    assert not any(character.isprintable() or character.isspace() for character in characters)
