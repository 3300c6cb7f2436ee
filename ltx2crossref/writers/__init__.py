"""From the model to Crossref's XML, JATS and the preview."""
