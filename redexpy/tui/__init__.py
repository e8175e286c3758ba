"""The terminal stepper."""
