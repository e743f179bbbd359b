"""The liaison browser, `report.html`, and the server that adds SPARQL to it. Private."""
