"""Where fasteners sit, and which holes face each other. Private."""
