"""Authors: their directives, the parts of their names, and doubts about them."""
