"""From a paper's files to its Article. `paper` merges the sources, and `article` reads the result."""
