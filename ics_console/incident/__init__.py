"""Facts, the board that they fold into, and the prompts that it raises. Pure: no I/O and no clock."""
