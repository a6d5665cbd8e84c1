"""A whole plant at once: the fewest different gearmotors that drive all its machines."""
