"""The liaison browser, `report.html`, and the written relation model. Private."""
