"""Records as Crossref holds them, read from any program's deposit, and what a redeposit would change."""
