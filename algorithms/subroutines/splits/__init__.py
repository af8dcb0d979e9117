"""Trying the splits in two that discs round a diametral pair cut off."""
