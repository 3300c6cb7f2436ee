"""A paper's title, authors, abstract and references, from its .tex.

What is special to a class is data in `commands` and `classes`. The code knows a few conventions, and no
class's name. A run whose papers all have a .rpi may not need this package, so it is imported late.
"""
