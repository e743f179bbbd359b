"""The variation study: how the tolerances of faces stack up in distances, gaps and angles."""
