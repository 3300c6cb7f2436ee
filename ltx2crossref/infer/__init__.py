"""Everything that works out metadata from a .tex or a PDF, and can therefore be wrong.

Only the pipeline, discovery and the commands import this package, and only for a paper that needs it.
"""
