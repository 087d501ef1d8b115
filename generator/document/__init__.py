"""Results into a document: sections, exhibits, notes, charts and text, as HTML."""
