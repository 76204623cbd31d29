"""Second opinions on the part that was built."""
