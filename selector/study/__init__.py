"""How one machine moves: its speed fluctuation, its flywheel, its start and its stop."""
