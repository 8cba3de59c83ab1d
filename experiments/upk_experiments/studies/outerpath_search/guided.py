"""The guided search: random changes to the smallest noes that are known, starting from a large one."""

from dataclasses import asdict, dataclass, field
from functools import lru_cache
from pathlib import Path
from random import Random

from upk_experiments.studies.files import damaged, load_state, save_state
from upk_solve.families.outerpaths import ROLES, is_word, outerpath, symmetries
from upk_solve.search import decide

REGULAR = (
    "ut.lt.ul.ut.lu.lt.ul.ut.lu.lt.ul.ut.lu.lt.ul.ut.lu.lt.ul.tl.tl."
    "tu.lu.tl.ul.tu.lu.tl.ul.tu.lu.tl.ul.tu.lu.tl.ul.tu.lu.tl.tu"
)
"""A no with 44 vertices: two fans, each of which repeats a block four times."""

_TRIANGLE = 3  # Letters of a word, with the dot.
_CUTS = (1, 1, 1, 1, 2, 3, 4)
_SHARE_OF_LARGER, _SHARE_OF_GROWTH = 0.4, 0.05


@dataclass
class Walk:
    """`word` is the latest of the smallest noes. The seed and the number of steps fix the whole walk."""

    seed: int
    word: str = REGULAR
    steps: int = 0
    seconds: float = 0.0
    others: list[str] = field(default_factory=list)
    """Noes with at most one vertex more, the older ones first."""

    @staticmethod
    def stored(path: Path) -> "Walk":
        state = load_state(path, "seed", "steps", "seconds")
        try:
            # Files of the first releases list many words, of which those with no bans are noes.
            noes = [piece["word"] for piece in state.get("pieces", ()) if not piece["bans"]]
            word = min([state.get("word", REGULAR), *noes], key=len)
            if all(map(is_word, [word, *(others := list(state.get("others", ())))])):
                return Walk(int(state["seed"]), word, int(state["steps"]), float(state["seconds"]), others)
        except (KeyError, TypeError, ValueError):
            pass
        raise damaged(path)

    def save(self, path: Path) -> None:
        save_state(path, (load_state(path) if path.exists() else {}) | asdict(self))

    def step(self, k: int = 1) -> None:
        """Changes one of the noes. Those with a vertex to spare lead out of dead ends."""
        rng = Random(f"{self.seed}/{self.steps}")
        self.steps += 1
        noes = [*self.others, self.word]
        known, longest = {min(symmetries(each)) for each in noes}, len(self.word) + _TRIANGLE
        size = longest if rng.random() < _SHARE_OF_LARGER else len(self.word)
        alike = [each for each in noes if len(each) == size] or noes
        old = alike[int(len(alike) * rng.random() ** 0.5)]  # Newer ones have had fewer tries.
        if len(old) < longest and rng.random() < _SHARE_OF_GROWTH:
            change, most = _grown, longest
        else:
            change, most = rng.choice([_changed, _cut, _cut_and_changed, _spliced]), len(old)
        for _ in range(100):
            word = change(old, rng.choice(noes), rng)
            if is_word(word) and len(word) <= most and min(symmetries(word)) not in known:
                if _is_no(min(symmetries(word)), k):
                    self._keep(word)
                return

    def _keep(self, word: str) -> None:
        if len(word) <= len(self.word):
            self.word, word = word, self.word
        self.others = [each for each in (*self.others, word) if len(each) <= len(self.word) + _TRIANGLE]


@lru_cache(maxsize=100_000)
def _is_no(word: str, k: int) -> bool:
    return decide(outerpath(word).problem(k)) is None


def _scrambled(word: str, start: int, stop: int, rng: Random) -> str:
    return "".join(rng.choice(ROLES) if start <= i < stop and c != "." else c for i, c in enumerate(word))


def _changed(word: str, _: str, rng: Random) -> str:
    return _scrambled(word, start := rng.randrange(len(word)), start + rng.randint(1, 5), rng)


def _cut(word: str, _: str, rng: Random) -> str:
    start = rng.randrange(len(word))
    return (word[:start] + word[start + _TRIANGLE * rng.choice(_CUTS) :]).strip(".")


def _cut_and_changed(word: str, _: str, rng: Random) -> str:
    start = rng.randrange(len(word))
    shorter = word[:start] + word[start + _TRIANGLE * rng.choice(_CUTS) :]
    return _scrambled(shorter, start - rng.randrange(4), start + rng.randrange(4), rng)


def _grown(word: str, _: str, rng: Random) -> str:
    start = rng.randrange(len(word))
    return _scrambled(word[: start + _TRIANGLE] + word[start:], start, start + _TRIANGLE + 2, rng)


def _spliced(word: str, other: str, rng: Random) -> str:
    """With a stretch or the end of another no, since what shortens one fan may shorten the other."""
    word, other = rng.choice(symmetries(word)), rng.choice(symmetries(other))
    start = rng.randrange(len(word))
    source = max(start + _TRIANGLE * rng.randint(-2, 4), 0)
    stop = source + rng.choice((len(word), rng.randint(3, 23)))
    return word[:start] + other[source:stop] + word[stop:]
