"""Product libraries: a tree of models, analysed into project folders that one store spans. Private."""
