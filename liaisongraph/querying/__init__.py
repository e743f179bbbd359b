"""Named and ad-hoc SPARQL queries, and their answers as text. Private."""
