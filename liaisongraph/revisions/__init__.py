"""Two revisions of a design side by side: which parts are the same, and what changed."""
