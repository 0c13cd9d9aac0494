"""Training: an invented incident played into a throw-away record."""
