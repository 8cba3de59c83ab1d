"""Floor 2: claims about drawings, from their text to constraints. See `docs/internals/workbench.md`."""
