"""Users' text for LaTeX. It compiles with no package, whatever its letters."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache

from upk_solve.pictures.lettering import note_letters
from upk_solve.pictures.scene import Scene


def _commands(pairs: str, form: str) -> dict[str, str]:
    """Each word is a letter, and then the name of its command."""
    return {word[0]: form % word[1:] for word in pairs.split()}


_COMMANDS = {
    **{c: "\\" + c for c in "#$%&_{}"},
    **_commands(
        r"\textbackslash ^textasciicircum ~textasciitilde <textless >textgreater |textbar 'textquotesingle "
        "`textasciigrave …dots",
        r"\%s{}",
    ),
    '"': r"\texttt{\char34}",
    "-": "-{}",  # Two in a row would join to a dash.
    **_commands(
        "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa λlambda "
        "μmu νnu ξxi πpi ϖvarpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon φvarphi ϕphi χchi ψpsi ωomega "
        "ΓGamma ΔDelta ∆Delta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ℓell ℏhbar ℵaleph ℘wp "
        "≤leq ≥geq ≠neq ≈approx ≡equiv ∼sim ≃simeq ≅cong ∝propto ≪ll ≫gg ≺prec ≻succ ∅emptyset ∞infty ∈in "
        "∉notin ∋ni ⊂subset ⊃supset ⊆subseteq ⊇supseteq ⊑sqsubseteq ⊒sqsupseteq ∩cap ∪cup ⊓sqcap ⊔sqcup "
        "∖setminus ∧wedge ∨vee ∀forall ∃exists ⊤top ⊥bot ⊢vdash ⊣dashv ⊨models ⊕oplus ⊗otimes ∘circ ⋅cdot "
        "∗ast ⋆star ∓mp ∂partial ∇nabla ∑Sigma ∏Pi ∫smallint √surd ∣mid ∥parallel ⌊lfloor ⌋rfloor ⌈lceil "
        "⌉rceil ↔leftrightarrow ↦mapsto ⇒Rightarrow ⇐Leftarrow ⇔Leftrightarrow ♠spadesuit ♣clubsuit",
        r"\ensuremath{\%s}",
    ),
    "−": r"\ensuremath{-}",
    "′": r"\ensuremath{'}",
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True)),
    # The default encoding of pdflatex lacks these.
    **_commands(
        "«guillemotleft »guillemotright ‹guilsinglleft ›guilsinglright „quotedblbase ‚quotesinglbase ÐDH ðdh "
        "ÞTH þth ĐDJ đdj ŊNG ŋng Ąk{A} ąk{a} Ęk{E} ęk{e} Įk{I} įk{i} Ųk{U} ųk{u} Ǫk{O} ǫk{o} ˛k{}",
        r"{\fontencoding{T1}\selectfont\%s}",
    ),
}
_SET_AS_TYPED = re.compile(r"(?![ĦħĸĿŀŉŦŧ])[ -~¡-žȘ-ț–—‘’“”†‡•‰€№™←↑→↓⟨⟩]")
_RAISED_OR_LOWERED = {"<super>": "textsuperscript", "<sub>": "textsubscript"}
# XeTeX and LuaTeX take any letter, and pdflatex those for which the preamble has loaded an encoding.
_IF_POSSIBLE = (
    r"\def\upkletter#1{\ifdefined\Umathcode#1\else\ifcsname u8:\detokenize{#1}\endcsname#1\else?\fi\fi}"
)


def latex(label: str) -> str:
    return "".join(command_for(letter) or rf"\upkletter{{{letter}}}" for letter in label)


def latex_definitions(scene: Scene) -> Iterator[str]:
    """What its texts need. A note names the letters that may not be set."""
    letters = set().union(*(caption.text for caption in scene.all_captions()))
    if unknown := [letter for letter in letters if command_for(letter) is None]:
        note_letters(unknown, "unless your preamble provides for them, pdflatex sets a ? for these letters")
        yield _IF_POSSIBLE


@cache
def command_for(letter: str) -> str | None:
    """None if pdflatex cannot set the letter without a package."""
    if letter in _COMMANDS or _SET_AS_TYPED.match(letter):
        return _COMMANDS.get(letter, letter)
    kind = unicodedata.decomposition(letter).partition(" ")[0]
    plain = (
        list(map(command_for, unicodedata.normalize("NFKC", letter)))
        if kind in _RAISED_OR_LOWERED
        else [None]
    )
    return None if None in plain else rf"\{_RAISED_OR_LOWERED[kind]}{{{''.join(filter(None, plain))}}}"
