"""From the arguments to papers: files, patterns, folders, archives, masters and the rows of a table."""
