"""The pieces that a solid is put together from, all in mm."""
