"""The guided search: a random walk from a large no, through ever smaller ones."""

from dataclasses import asdict, dataclass
from pathlib import Path
from random import Random

from upk_experiments.studies.files import damaged, load_state, save_state
from upk_experiments.studies.outerpath_search.counterexample import cuts
from upk_solve.families.outerpaths import ROLES, is_word, outerpath
from upk_solve.search import decide

REGULAR = (
    "ut.lt.ul.ut.lu.lt.ul.ut.lu.lt.ul.ut.lu.lt.ul.ut.lu.lt.ul.tl.tl."
    "tu.lu.tl.ul.tu.lu.tl.ul.tu.lu.tl.ul.tu.lu.tl.ul.tu.lu.tl.tu"
)
"""A no with 44 vertices: two fans, each of which repeats a block four times."""


@dataclass
class Walk:
    """`word` is a no at every step. The seed and the number of steps fix the whole walk."""

    seed: int
    word: str = REGULAR
    steps: int = 0
    seconds: float = 0.0

    @staticmethod
    def stored(path: Path) -> "Walk":
        state = load_state(path, "seed", "steps", "seconds")
        try:
            # Files of the first releases list many words, of which those with no bans are noes.
            noes = [piece["word"] for piece in state.get("pieces", ()) if not piece["bans"]]
            word = min([state.get("word", REGULAR), *noes], key=len)
            if is_word(word):
                return Walk(int(state["seed"]), word, int(state["steps"]), float(state["seconds"]))
        except (KeyError, TypeError, ValueError):
            pass
        raise damaged(path)

    def save(self, path: Path) -> None:
        save_state(path, (load_state(path) if path.exists() else {}) | asdict(self))

    def step(self, k: int = 1) -> None:
        """Cuts some triangles out, changes a few letters that are close together, or does both."""
        rng = Random(f"{self.seed}/{self.steps}")
        self.steps += 1
        word = self.word
        while word == self.word or not is_word(word):
            letters = list(rng.choice([self.word, rng.choice([self.word, *cuts(self.word)])]))
            place = rng.randrange(len(letters))
            for i in range(place, min(place + rng.randrange(6), len(letters))):
                letters[i] = "." if letters[i] == "." else rng.choice(ROLES)
            word = "".join(letters)
        if decide(outerpath(word).problem(k)) is None:
            self.word = word
