"""Shaded pictures of triangle meshes, in NumPy alone: no OpenGL and no display."""
