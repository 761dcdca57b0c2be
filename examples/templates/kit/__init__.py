"""What the templates are laid out with."""
