"""The structure of SPARQL text: reading it, and rewriting it so that Oxigraph runs it fast. Private."""
