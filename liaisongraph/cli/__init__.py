"""The `liaison` command. Private."""
