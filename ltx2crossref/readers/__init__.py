"""Reads the files and rows that state a paper's metadata exactly, and makes an Article from them."""
