"""The yardstick for the app: a bare Textual app that replaces one screenful of text at each key."""

from textual.app import App, ComposeResult
from textual.widgets import Static


class Bare(App[None]):
    page = 0

    def screenful(self) -> str:
        line = f"demand {self.page} " * 100
        return "\n".join(line[: self.size.width] for _ in range(self.size.height))

    def compose(self) -> ComposeResult:
        yield Static(self.screenful(), markup=False)

    def on_key(self) -> None:
        self.page += 1
        self.query_one(Static).update(self.screenful())


if __name__ == "__main__":
    Bare().run()
