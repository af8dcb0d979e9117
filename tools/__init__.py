"""Scripts for developing farpoint. They are not part of the installed package."""
