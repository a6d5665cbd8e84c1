"""Finding and ranking the feasible drives. It knows the slots only as they are declared."""
