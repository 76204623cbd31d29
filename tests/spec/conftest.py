import pytest

from heatsink_cad.errors import SpecError
from heatsink_cad.spec.loader import load_text


def _spec(source="power: 5", sink="", rest=""):
    """Three lines: the source is on line 1, the sink on line 2 and the rest from line 3."""
    sides = "".join(f"{side}: 50, " for side in ("width", "length") if f"{side}:" not in sink)
    return f"sources: [{{{source}}}]\nsink: {{{sides}{sink}}}\n{rest}\n"


@pytest.fixture(scope="session")
def spec():
    return _spec


@pytest.fixture(scope="session")
def load():
    return lambda **parts: load_text(_spec(**parts))


@pytest.fixture(scope="session")
def refusal():
    def refuse(text, folder=None):
        with pytest.raises(SpecError) as caught:
            load_text(text, "sink.yaml", folder)
        assert caught.value.exit_code == 2
        assert caught.value.remedy
        return caught.value

    return refuse
