"""Work instructions: one printable HTML file with a parts list and a picture for each step."""
