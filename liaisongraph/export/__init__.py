"""A project in other tools' formats. Each reads the graph, decides nothing, and says what it left out."""
