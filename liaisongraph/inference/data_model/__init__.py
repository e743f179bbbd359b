"""The data model that the ontology states, and what follows from it: axioms, shapes and checks."""
