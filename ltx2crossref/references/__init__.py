"""References: their text from a .bbl, their tags from a .bib, and their DOIs."""
