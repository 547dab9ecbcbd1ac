"""The state behind the screens, kept free of Textual so that it can be tested directly."""
