"""Small services that know nothing of assemblies: text files, units, formatting and settings. Private."""
