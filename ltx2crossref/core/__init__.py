"""What all packages share: the model, the tables of keys and languages, diagnostics, and the file system."""
