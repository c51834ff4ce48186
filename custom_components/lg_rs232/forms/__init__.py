"""What the set-up, options and repair forms are made of."""
