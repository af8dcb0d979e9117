"""The baseline for pairs: measure every one."""
