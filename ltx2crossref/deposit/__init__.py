"""The upload to Crossref, and its log."""
