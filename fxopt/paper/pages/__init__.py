"""The Markdown pages of `fxopt reproduce`, with their figures."""
