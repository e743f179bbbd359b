"""Rigid-body kinematics: NumPy in and out, in millimetres and radians, with no knowledge of RDF. Private.

A twist is a row (ω, v): an angular velocity, and the velocity of a stated point. A wrench is a row
(moment, force). In field names, a "turn" is a rotation and a "slide" a translation, as in the ontology.
"""
