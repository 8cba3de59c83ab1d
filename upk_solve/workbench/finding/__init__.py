"""The search over graphs. `docs/guide/finding.md` is the manual, with the method at its end."""
