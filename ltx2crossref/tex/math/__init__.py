"""Formulas: finding their extent, and writing them as plain text or as MathML."""
