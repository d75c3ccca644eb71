"""Finds the GeoKrig program on this computer, and installs it where it is missing."""
