"""Joining the stages: in batches, over worker processes, and in flat memory."""
