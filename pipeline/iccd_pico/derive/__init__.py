"""Years, agents, places and links follow from what a record may publish."""
