"""Python shared by Starstate's scripts and tests: starting runs, reading and drawing results."""
