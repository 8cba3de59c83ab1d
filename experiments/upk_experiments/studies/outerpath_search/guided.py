"""The guided search: random changes to the smallest noes that are known, starting from a large one."""

import re
from dataclasses import asdict, dataclass, field
from functools import lru_cache
from itertools import permutations
from pathlib import Path
from random import Random

from upk_experiments.studies.files import damaged, load_state, save_state
from upk_solve.families.outerpaths import ROLES, is_word, outerpath, symmetries, vertex_count
from upk_solve.search import decide

REGULAR = (
    "ut.lt.ul.ut.lu.lt.ul.ut.lu.lt.ul.ut.lu.lt.ul.ut.lu.lt.ul.tl.tl."
    "tu.lu.tl.ul.tu.lu.tl.ul.tu.lu.tl.ul.tu.lu.tl.ul.tu.lu.tl.tu"
)
"""A no with 44 vertices: two fans, each of which repeats a block four times."""

_TRIANGLES = [f"{entered}.{left}" for entered, left in permutations(ROLES, 2)]
_CUTS, _REACH = (1, 1, 1, 1, 2, 3, 4), 3
_SPARE_VERTICES = 2


@dataclass
class Walk:
    """`word` is the latest of the smallest noes. The seed and the number of steps fix the whole walk."""

    seed: int
    word: str = REGULAR
    steps: int = 0
    seconds: float = 0.0
    others: list[str] = field(default_factory=list)
    """Noes that are nearly as small, the older ones first."""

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
        """Changes one of the noes. Those with vertices to spare lead out of dead ends."""
        rng = Random(f"{self.seed}/{self.steps}")
        self.steps += 1
        noes = [*self.others, self.word]
        size = rng.choice(sorted(set(map(len, noes))))
        word = _edited(rng.choice([each for each in noes if len(each) == size]), rng)
        is_new = is_word(word) and set(symmetries(word)).isdisjoint(noes)
        if is_new and self._is_small(word) and _is_no(min(symmetries(word)), k):
            if len(word) <= len(self.word):
                self.word, word = word, self.word
            self.others = list(filter(self._is_small, [*self.others, word]))

    def _is_small(self, word: str) -> bool:
        return vertex_count(word) <= vertex_count(self.word) + _SPARE_VERTICES


@lru_cache(maxsize=100_000)
def _is_no(word: str, k: int) -> bool:
    return decide(outerpath(word).problem(k)) is None


def _edited(word: str, rng: Random) -> str:
    """With triangles cut out, doubled or replaced, in one place or in two that are close together."""
    first, triangles, last = word[0], re.findall(r".\..", word), word[-1]
    place = rng.randint(0, len(triangles))
    for _ in range(rng.randint(1, 2)):
        edit, here = rng.choice(("cut", "cut", "cut", "double", "replace")), slice(place, place + 1)
        if edit == "cut":
            del triangles[place : place + rng.choice(_CUTS)]
        else:
            triangles[here] = triangles[here] * 2 if edit == "double" else [rng.choice(_TRIANGLES)]
        first = rng.choice(ROLES) if place == 0 else first
        last = rng.choice(ROLES) if place >= len(triangles) - 1 else last
        place += rng.randint(1, _REACH)
    return first + "".join(triangles) + last
