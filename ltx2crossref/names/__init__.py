"""Personal names: splitting them, comparing them, and noticing those that may be wrong."""
