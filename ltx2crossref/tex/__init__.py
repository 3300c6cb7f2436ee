"""TeX source in, rich text out. Nothing here knows of Crossref, opens a file or runs a program."""
