"""Dickerson and Shugart's algorithm for the k longest distances."""
