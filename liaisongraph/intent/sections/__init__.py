"""A module for each top-level key of the intent file, found by its presence here. Its name is the key.

Content       the type of what stands under the key, built from `entries.Entry` and `values`
declare(content, declaration)   states it as facts
ORDER         optional, 50 if not given; a lower number is declared first
introduces(content)   optional: the part names that it brings into being where there is no CAD

The first line of its docstring describes the key in the JSON Schema.
"""
