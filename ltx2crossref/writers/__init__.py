"""From the model to Crossref's XML, JATS and the preview. ElementTree does all escaping."""
