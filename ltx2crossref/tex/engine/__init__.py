"""The part of TeX that reads tokens, expands macros and collects the printed text."""
