"""What every floor needs: located errors, limits, and reading and writing files."""
