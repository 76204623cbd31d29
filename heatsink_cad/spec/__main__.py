"""Print the spec reference: `python -m heatsink_cad.spec > docs/spec.md`."""

import sys

from heatsink_cad.spec.reference import reference_text

sys.stdout.buffer.write(reference_text().encode("utf-8"))
