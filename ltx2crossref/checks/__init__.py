"""Checks that find what Crossref would refuse, before the upload."""
