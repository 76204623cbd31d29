"""Boards as we read them, and sinks as we place them, against KiCad itself."""
