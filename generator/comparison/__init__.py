"""What differs between two filings or builds: first the causes, then the figures that moved."""
