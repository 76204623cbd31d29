"""A shaped part: its plan, its metal, what its process allows of it, and the design that holds it."""
