"""Rules, decomposition, stepping, exploration and judgments."""
