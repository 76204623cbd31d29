"""The command line: a thin layer over the pipeline."""

from heatsink_cad.cli.commands import main

__all__ = ["main"]
