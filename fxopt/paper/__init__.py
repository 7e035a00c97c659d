"""The built-in studies: the paper's claims, the suites and their pages."""
