"""The time that a refinement may take, and Ctrl-C."""

import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

DEFAULT_MINUTES = 20.0


class Budget:
    def __init__(self, seconds: float, clock: Callable[[], float] = time.monotonic) -> None:
        self.seconds, self._clock, self._started = seconds, clock, clock()
        self.interrupted = False

    @property
    def used(self) -> float:
        """Time in s since the start."""
        return self._clock() - self._started

    @property
    def left(self) -> float:
        return self.seconds - self.used

    def pause(self) -> None:
        """Between two looks at the jobs."""
        time.sleep(0.1)

    @contextmanager
    def catching_ctrl_c(self) -> Iterator[None]:
        """The first Ctrl-C only sets `interrupted`. The second does what it usually does."""
        usual = signal.getsignal(signal.SIGINT)
        if threading.current_thread() is not threading.main_thread() or usual is None:
            yield
            return

        def note(number: int, frame: object) -> None:
            self.interrupted = True
            signal.signal(signal.SIGINT, usual)

        signal.signal(signal.SIGINT, note)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, usual)
