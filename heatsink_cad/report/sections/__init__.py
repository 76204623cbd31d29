"""What a report says, section by section, as content that any format can show."""
