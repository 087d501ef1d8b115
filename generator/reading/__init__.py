"""Files into typed values that remember their place: YAML, CSV and Excel."""
