"""`liaison serve`: a read-only SPARQL endpoint, and each product's page with a query panel."""
