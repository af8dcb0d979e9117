"""The sweep, which finds for each point of a list the farthest of the points before it."""
