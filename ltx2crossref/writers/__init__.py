"""Writers that turn the model into Crossref's XML, JATS, the preview and a new table."""
