"""A typed line becomes a draft entry with its facts, or is refused. Pure: no I/O and no clock."""
