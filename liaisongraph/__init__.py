"""A knowledge graph of a mechanical assembly."""
