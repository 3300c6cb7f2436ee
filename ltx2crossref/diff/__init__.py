"""Reads records from any program's deposit, and works out what a redeposit would change."""
