"""The quick model of a shaped part: conduction, the air among its fins, and the gradients of both."""
