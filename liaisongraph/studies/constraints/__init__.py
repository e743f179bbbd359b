"""`liaison constraints`: which directions are held twice or not at all, and what to release."""
