"""Formulas: finding where they end, and writing them as plain text or as MathML."""
