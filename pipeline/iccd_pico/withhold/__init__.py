"""What a record's access profile forbids is removed before anything else sees it."""
