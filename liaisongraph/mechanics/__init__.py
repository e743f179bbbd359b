"""Rigid-body kinematics: NumPy in and out, in millimetres and radians, with no knowledge of RDF.

A twist is a row (ω, v): a rate of turning, and the velocity of a stated point.

Private.
"""
