"""Whether an assembly can be put together, and how far it moves before something hits."""
