"""What Crossref would refuse, found before the upload."""
