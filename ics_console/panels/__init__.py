"""The board as lines of styled text, for the console and the command line alike. Drawing only."""
