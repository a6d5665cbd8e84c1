"""What a search finds, as data: drives, their checks, and the result that lists them."""
