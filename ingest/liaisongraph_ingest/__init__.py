"""CAD in, typed plain records out. Private: only `liaisongraph.__all__` is a stable API."""
