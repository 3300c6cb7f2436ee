"""The commands that need code. Each module lists its own in `COMMANDS`."""
