"""Where a paper's fields come from. Each source is a function from a Paper to its Fields."""
