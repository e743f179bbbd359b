"""The knowledge graph: terms, facts, storage and queries. Private."""
