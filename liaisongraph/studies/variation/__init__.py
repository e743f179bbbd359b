"""`liaison variation`: how the tolerances of faces add up in distances, gaps and angles."""
