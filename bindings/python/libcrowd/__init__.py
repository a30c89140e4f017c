"""A pedestrian crowd simulator."""
