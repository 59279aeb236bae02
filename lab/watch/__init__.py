"""Measures how well a watch catches a changed model, and how often it is wrong."""
