"""Which documents are papers, and which papers a master has."""
