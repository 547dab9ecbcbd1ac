"""The one way to run work that would hold up the keys."""

import asyncio
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

Result = TypeVar("Result")
_THREAD_NAME = "background"


async def in_thread(job: Callable[[], Result]) -> Result:
    """Python waits at exit for the threads of `asyncio.to_thread` and of Textual's workers, but not for this one."""
    future: Future[Result] = Future()

    def work() -> None:
        if future.set_running_or_notify_cancel():
            try:
                future.set_result(job())
            except Exception as error:
                future.set_exception(error)

    threading.Thread(target=work, name=_THREAD_NAME, daemon=True).start()
    return await asyncio.wrap_future(future)


def is_working() -> bool:
    return any(thread.name == _THREAD_NAME for thread in threading.enumerate())
