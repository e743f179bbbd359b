"""Faults that can be found in rules and shapes without running them. Private."""
