"""A paper's title, abstract, language, publication data and reference list, from its recorded commands.

What is special to a class is data in `common_commands` and `classes`. The code knows no class's name.
"""
