"""A composed document and its figures as files: HTML, PDF, CSV and the manifest."""
