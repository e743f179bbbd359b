"""`liaison serve`: a read-only SPARQL endpoint, each product's page, and with `--edit` its corrections."""
