"""Circuit boards, read from KiCad's files with no KiCad installed."""
