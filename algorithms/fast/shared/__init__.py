"""The tools that several of the fast routes use."""
