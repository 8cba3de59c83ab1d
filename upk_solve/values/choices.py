"""Lists such as `default,-twins`, by which rules and methods are chosen."""

from collections.abc import Callable, Iterable, Mapping


def chosen(
    text: str, sets: Mapping[str, Iterable[str]], start: str, check: Callable[[str], None]
) -> list[str]:
    """Each word adds a name or a set, or after `-` takes it away. A leading `-` takes from `start`."""
    words = [word.strip() for word in text.split(",")]
    names: list[str] = []
    for word in [start, *words] if words[0].startswith("-") else words:
        if (name := word.removeprefix("-")) not in sets:
            check(name)
        meant = list(sets.get(name, [name]))
        names = [other for other in names if other not in meant] + ([] if word.startswith("-") else meant)
    return names
