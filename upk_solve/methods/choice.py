"""Which methods there are, and which of them the options choose."""

from functools import cache, lru_cache

from upk_solve.methods.counting import Counting
from upk_solve.methods.exact import Exact, Restriction, Turning, encoding_for
from upk_solve.methods.heuristic import Heuristic
from upk_solve.methods.method import Method
from upk_solve.methods.outer import OuterTester
from upk_solve.methods.parts import Parts
from upk_solve.methods.planarity import FromEmbedding, Planarity
from upk_solve.methods.sketch import FromSketch
from upk_solve.model import plugins
from upk_solve.values.choices import chosen
from upk_solve.values.errors import InputError, Unsupported
from upk_solve.values.options import AUTO, Options
from upk_solve.values.question import Question
from upk_solve.values.rules import METHOD_SWITCHES, active_rules
from upk_solve.values.spelling import did_you_mean

_WITHOUT_SEARCH = FromSketch, OuterTester, Planarity, FromEmbedding
_ONLY_UNDER_AUTO = [method.name for method in (Exact, OuterTester, FromSketch, FromEmbedding)]
BUILT_IN: dict[str, type[Method]] = {
    method.name: method
    for method in (*_WITHOUT_SEARCH, Turning, Exact, Restriction, Counting, Heuristic, Parts)
}
"""In the order of their first turns."""


def method_names(options: Options) -> tuple[str, ...]:
    """Plug-ins come first. An encoding that is chosen by name always runs."""
    return _names(options.methods or "default", options.encoding, active_rules(options))


def method_named(name: str) -> type[Method]:
    if name in BUILT_IN:
        return BUILT_IN[name]
    method: type[Method] = plugins.load_subclass(name, plugins.METHODS, Method, "upk_solve.methods.Method")
    return method if plugins.names_code(name) else _under_name(method, name)


@cache
def _under_name(method: type[Method], name: str) -> type[Method]:
    """An installed method goes by the name of its entry point."""
    return type(name, (method,), {"__module__": method.__module__, "__doc__": method.__doc__})


def is_built_in(kind: type) -> bool:
    return kind.__module__.startswith("upk_solve.")


def refusal(method: type[Method], question: Question, options: Options, error: Unsupported) -> Unsupported:
    """With the name that the user knows."""
    name = encoding_for(question.base, options) if method is Exact else method.name
    return Unsupported(f"{name} does not support this problem: {error}")


def method_of_encoding(encoding: str) -> type[Method]:
    return OuterTester if encoding == OuterTester.name else Exact


@lru_cache
def _names(text: str, encoding: str, rules: frozenset[str]) -> tuple[str, ...]:
    named = [] if encoding == AUTO else [method_of_encoding(encoding).name]
    default = [name for name in METHOD_SWITCHES if name in rules] + (named or _ONLY_UNDER_AUTO)
    names = chosen(text, {"default": default, "all": BUILT_IN, "none": ()}, "default", _check_name) + named
    if not names:
        raise InputError(f"the list {text!r} leaves no method")
    unwanted = Exact.name if OuterTester.name in named else None
    own = [name for name in BUILT_IN if name in names and name != unwanted]
    return (*(name for name in names if name not in BUILT_IN), *own)


def _check_name(name: str) -> None:
    if name not in BUILT_IN and not plugins.names_code(name):
        known = ["default", "all", "none", *BUILT_IN, *plugins.names(plugins.METHODS)]
        if name not in known:
            hint = " (give it to --encoding)" if name in plugins.names() else did_you_mean(name, known)
            raise InputError(f"there is no method {name!r}{hint}; choose {', '.join(known)} or FILE.py:CLASS")
