"""The rule author's tools: lint, rule tests, timings and the generated reference. Private."""
