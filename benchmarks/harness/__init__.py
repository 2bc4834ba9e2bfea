"""The parts of speed.py. docs/speed.md says what is measured, and how."""
