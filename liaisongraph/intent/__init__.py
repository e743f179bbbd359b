"""The intent file: `reader` parses and validates it, and `to_facts` states it as declared facts."""
