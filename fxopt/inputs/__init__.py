"""YAML and table reading, units, and errors that carry a file and line."""
