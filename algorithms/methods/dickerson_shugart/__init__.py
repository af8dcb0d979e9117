"""The k longest distances, by walking the Delaunay diagram."""
