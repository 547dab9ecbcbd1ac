"""The state behind the editor."""
