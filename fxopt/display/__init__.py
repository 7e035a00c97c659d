"""Numbers and users' text, as terminals, pages and spreadsheets show them."""
