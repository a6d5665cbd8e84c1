"""What a drive can be made of, and a task bound to those parts and layouts."""
