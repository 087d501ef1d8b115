"""Help with writing filings and packs: files to start from, JSON Schema, and a live preview."""
