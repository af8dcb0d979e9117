"""Loading and running code that a user wrote: a plug-in, a function or a program."""
