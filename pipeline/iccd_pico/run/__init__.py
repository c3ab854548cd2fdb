"""The stages joined: in batches, over worker processes, in flat memory."""
