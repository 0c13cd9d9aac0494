"""The board as lines of styled text, for the console, the wall and the command line."""
