"""The console. Keys change plain state, in order; Textual only delivers the keys and shows the lines."""
