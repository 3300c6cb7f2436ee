"""The control characters that serve as markup inside the program. Each has one meaning, and none reaches a record."""

# In TeX source and tokens
LITERAL = "\x00"  # starts a token whose text is printed as it is
COMMENT = "\x01"  # stands where a comment was, so that lines can still be counted
LEFT_OVER = "\ufdd1"  # the backslash of a macro that is not known
KEPT_SPACE = "\x06"  # in a formula, a space that carries meaning, and so stays even in a script
DOUBLE_HYPHEN = "\x10"  # two hyphens of a DOI, which must not be escaped as a dash
FORBIDDEN = "\x7f"  # replaces any of these characters in a document, and is reported if it reaches a value

# In printed text. The writers make a character reference of it, so that a bare backslash is always TeX that was left.
BACKSLASH = "\ufdd0"

# In a name
GROUP_START, GROUP_END = "\x03", "\x04"  # around what was typed in braces
HELD_SPACE, HELD_COMMA = "\x07", "\x02"  # a space or a comma in braces, at which a name is not split
SURNAME_START, SURNAME_END = "\x0e", "\x0f"  # around a surname that a class's command states

# In a .bib entry
UNDEFINED_STRING = "\x05"  # before the name of an @string that is not defined
HIDDEN_BACKSLASH, HIDDEN_AT, HIDDEN_QUOTE = "\ufdd2", "\ufdd3", "\ufdd4"  # bibtexparser would act on the real ones

# In a cell of a workbook
RAISED, LOWERED, SCRIPT_END = "\ufdd5", "\ufdd6", "\ufdd7"  # around a superscript or a subscript

# In the text of a title block, each tag stands for one command or mark, by its number in a list.
FIRST_TAG, MOST_TAGS = 0x100000, 0xFFF0
TAG = "[\U00100000-\U0010fff0]"
