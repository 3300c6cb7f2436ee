"""One module for each input format, and `paper`, which gathers a paper's files into an Article."""
