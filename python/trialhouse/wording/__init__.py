"""A study's plan in words, for the report's footnotes and for the submission files."""
