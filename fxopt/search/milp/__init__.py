"""The sequential mixed-integer search, which docs/design-search.md describes."""
