"""Reads a whole LaTeX document: follows its files, carries out its definitions, and skims the rest."""
