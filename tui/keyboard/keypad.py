"""Some terminals give the keypad's keys names of their own. Here they become the keys that they show."""

from textual import events

_KEYPAD = {
    "add": ("plus", "+"),
    "subtract": ("minus", "-"),
    "multiply": ("asterisk", "*"),
    "divide": ("slash", "/"),
    "decimal": ("full_stop", "."),
    "separator": ("comma", ","),
    "equal": ("equals_sign", "="),
}


def as_main_key(event: events.Key) -> events.Key:
    return events.Key(*_KEYPAD[event.key]) if event.key in _KEYPAD else event
