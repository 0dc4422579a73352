"""Many studies, each in a warehouse of its own, and one catalogue across them."""
