"""All that talks to Crossref: the upload, its log, and the public API."""
