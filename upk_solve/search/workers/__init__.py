"""Floor 3: child processes, and the limits on their time and memory."""
