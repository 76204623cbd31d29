"""The engineering drawing. Lengths are mm: on the part until a view scales them, then on the sheet."""
