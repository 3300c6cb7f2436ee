"""The commands. They read arguments, call the pipeline, and print."""
