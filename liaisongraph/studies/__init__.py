"""Analyses that run on request over a finished project. Private.

A study module has `NAME`, and `run(project, ...)`, which returns facts. `pipeline.studies` records them.
"""
