"""The plots of a report. Each function returns one finished image."""
