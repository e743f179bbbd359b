"""The typed model of an assembly, read from the graph: parts, bodies, joints and gears. Private."""
