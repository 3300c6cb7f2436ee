"""Commands that print: accents, characters by number, fonts, spaces, boxes and rules."""

import re
from collections.abc import Callable
from functools import partial

from ...core.languages.codes import language_code
from ...core.languages.shorthands import GERMAN, GREEK, LANGUAGE_FACES, language_face
from ...core.markup import LITERAL
from ...core.richtext import PARAGRAPH_BREAK, compose, flattened, plain
from ...core.superscripts import as_script
from ..engine import quantities
from ..engine.interpreter import Engine
from ..engine.meanings import Primitive
from ..engine.page import BLOCK, BRACED, KEEP_CASE, RULE
from ..engine.tokens import NOT_TEXT, spelling
from ..tables.symbols import ACCENTS, FONT_SLOTS

_NARROWEST_THIN_SPACE = 1.6  # points; less is the kerning of a logo
_NARROWEST_SPACE = 2
_SHORTEST_RULE = 10
_SHAPES = ("i", "scp")
_ALL_FONTS = ("i", "scp", "b", "tt")
# For each command, the face that it turns on and those that it turns off.
_FONTS = {
    "itshape": ("i", ()), "slshape": ("i", ()), "scshape": ("scp", ()), "upshape": ("", _SHAPES),
    "bfseries": ("b", ()), "mdseries": ("", ("b",)),
    "ttfamily": ("tt", ()), "rmfamily": ("", ("tt",)), "sffamily": ("", ("tt",)),
    "it": ("i", _ALL_FONTS), "sl": ("i", _ALL_FONTS), "sc": ("scp", _ALL_FONTS), "bf": ("b", _ALL_FONTS),
    "tt": ("tt", _ALL_FONTS), "rm": ("", _ALL_FONTS), "sf": ("", _ALL_FONTS), "normalfont": ("", _ALL_FONTS),
    "@raised": ("sup", ()), "@lowered": ("sub", ()), "@keepcase": (KEEP_CASE, ()), "@braced": (BRACED, ()),
}  # fmt: skip
_OTHER_SWITCHES = "em color tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge".split()


def with_typed_braces_marked(tokens: list[str]) -> list[str]:
    """Mark each group in a name that is neither a command's argument nor the scope of a font switch."""
    marked = []
    for before, token, after in zip(["", *tokens], tokens, [*tokens[1:], ""], strict=False):
        marked.append(token)
        is_argument = before[:1] in ("\\", "}", "^", "_") or before.endswith("]")
        is_styled = after[:1] == "\\" and (after[1:] in _FONTS or after[1:] in _OTHER_SWITCHES)
        if token == "{" and not is_argument and not is_styled and after != "}":
            marked.append(r"\@braced")
    return marked


def _accented(engine: Engine, mark: str, alone: str) -> None:
    tokens = engine.stream.argument()
    last = tokens
    while len(last) == 1 and last[0][0] == "\\" and last[0][1:] in ACCENTS:
        last = engine.stream.argument()  # \'\^e: the inner accent still needs its letter
        tokens = [*tokens, *last] if len(last) == 1 else [*tokens, "{", *last, "}"]
        engine.stream.spend(len(tokens))
    is_greek = GREEK in engine.page.faces
    if is_greek and alone == "~":
        mark = "\u0342"
    simple = len(tokens) == 1 and tokens[0][0] not in NOT_TEXT and not is_greek
    text = tokens[0].strip(" ~") if simple else engine.printed(tokens)
    end = 1
    while "\u0300" <= text[end : end + 1] <= "\u036f":
        end += 1
    engine.page.write(compose(text[:end] + mark + text[end:]) if text else alone)


def _accent_by_slot(engine: Engine) -> None:
    spacing = FONT_SLOTS.get(quantities.number(engine))
    mark, alone = next((accent for accent in ACCENTS.values() if accent[1] == spacing), ("", ""))
    _accented(engine, mark, alone)


def _char(engine: Engine) -> None:
    code = quantities.number(engine)
    if code in FONT_SLOTS:
        engine.page.write(FONT_SLOTS[code])
    elif 0 <= code < 0x110000 and (chr(code).isprintable() or 0xA0 <= code < 0xD800):
        engine.page.write(chr(code))
    else:
        statement = f"character number {code} cannot be deposited and was left out"
        engine.listener.warn("forbidden-character", statement, "type the character itself")


def _emphasis(engine: Engine) -> None:
    if "i" in engine.page.faces:
        engine.page.switch(off=("i",))
    else:
        engine.page.switch("i")


def _underline(engine: Engine) -> None:
    runs = engine.render(engine.stream.argument())
    if any(run.text.strip() for run in runs):
        engine.page.extend([run if "u" in run.faces else run._replace(faces=(*run.faces, "u")) for run in runs])
    elif runs:
        engine.page.write(RULE)


def _recase(engine: Engine, change: Callable[[str], str], first_only: bool = False) -> None:
    runs = engine.render(engine.stream.argument())
    for index, run in enumerate(runs):
        if KEEP_CASE not in run.faces and not run.link:
            end = 1 if first_only else len(run.text)
            runs[index] = run._replace(text=change(run.text[:end]) + run.text[end:])
        if first_only and run.text:
            break
    engine.page.extend(runs)


def _skip(engine: Engine, read: Callable[[Engine], float]) -> None:
    width = read(engine)
    if width >= _NARROWEST_SPACE or (width >= _NARROWEST_THIN_SPACE and engine.marks_groups):
        engine.page.write(" ")
    elif width >= _NARROWEST_THIN_SPACE:
        engine.page.thin_space = True


def _braced_length(engine: Engine) -> float:
    engine.stream.take("*")
    tokens = engine.stream.argument()
    if not re.match(r"[-+ ]*[\d.,]", spelling(tokens)):  # a length by name, such as \fill
        return _SHORTEST_RULE
    outer, engine.stream.stack = engine.stream.stack, tokens[::-1]
    width = quantities.glue(engine)
    engine.stream.stack = outer
    return width


def _box(engine: Engine) -> None:
    """Read a box's size. Its content follows as an ordinary group."""
    if quantities.keyword(engine, "to") or quantities.keyword(engine, "spread"):
        quantities.dimension(engine)


def _setbox(engine: Engine) -> None:
    number = quantities.number(engine)
    quantities.keyword(engine, "=")
    engine.stream.skip_spaces()
    if engine.stream.next() in (r"\hbox", r"\vbox", r"\vtop"):
        _box(engine)
        runs = engine.render(engine.stream.argument())
        engine.scope.define(f"box {number}", LITERAL + flattened(runs))


def _use_box(engine: Engine) -> None:
    if engine.stream.take(r"\voidb@x"):  # what \leavevmode turns into when TeX writes it to a file
        return
    if isinstance(text := engine.scope.meanings.get(f"box {quantities.number(engine)}"), str):
        engine.stream.unread(text)


def _tex_rule(engine: Engine) -> None:
    width = 0.0
    while size := next((word for word in ("width", "height", "depth") if quantities.keyword(engine, word)), ""):
        length = quantities.dimension(engine)
        width = length if size == "width" else width
    if width >= _SHORTEST_RULE and engine.stream.command == r"\vrule":
        engine.page.write(RULE)


def _latex_rule(engine: Engine) -> None:
    engine.stream.optional()
    width, height = _braced_length(engine), _braced_length(engine)
    if width >= _SHORTEST_RULE:
        engine.page.write(RULE if height else " ")


def _select_language(engine: Engine) -> None:
    engine.page.switch(language_face(language_code(engine.expanded_name())), off=LANGUAGE_FACES)


def _raised_box(engine: Engine) -> None:
    r"""Print \raisebox. A number that is moved off the line is a script, but letters are moved to make logos."""
    height = _braced_length(engine)
    engine.stream.optional()
    engine.stream.optional()
    runs = engine.render(engine.stream.argument())
    face = "sup" if height > 0 else "sub"
    if abs(height) >= _NARROWEST_THIN_SPACE and as_script(plain(runs), face):
        runs = [run._replace(faces=(*run.faces, face)) for run in runs]
    engine.page.extend(runs)


def _enquote(engine: Engine) -> None:
    single = engine.stream.take("*") != ("quoted" in engine.page.faces)
    opening, closing = "‘’" if single else "“”"
    if GERMAN in engine.page.faces:
        opening, closing = "‚‘" if single else "„“"
    engine.stream.push(["{", LITERAL + opening, r"\@quoted", *engine.stream.argument(), LITERAL + closing, "}"])


def _punctuate(engine: Engine) -> None:
    mark = engine.stream.argument()
    if not engine.page.ending().rstrip(" ”’").endswith(tuple(".,;:?!")):
        engine.stream.push(mark)


def _newblock(engine: Engine) -> None:
    if engine.page.runs[-1:] != [BLOCK]:
        engine.page.runs.append(BLOCK)
    engine.page.typed.append(" ")


def _font(on: str, off: tuple[str, ...]) -> Primitive:
    return Primitive(lambda engine: engine.page.switch(on, off))


COMMANDS = {
    **{name: Primitive(partial(_accented, mark=mark, alone=alone)) for name, (mark, alone) in ACCENTS.items()},
    **{name: _font(on, off) for name, (on, off) in _FONTS.items()},
    **dict.fromkeys(["hbox", "vbox", "vtop", "vcenter"], Primitive(_box)),
    **dict.fromkeys(["box", "copy", "unhbox", "unhcopy"], Primitive(_use_box)),
    **dict.fromkeys(["vrule", "hrule"], Primitive(_tex_rule)),
    **dict.fromkeys(["underline", "underbar", "uline"], Primitive(_underline)),
    **dict.fromkeys(["MakeUppercase", "MakeTextUppercase"], Primitive(partial(_recase, change=str.upper))),
    **dict.fromkeys(["MakeLowercase", "MakeTextLowercase"], Primitive(partial(_recase, change=str.lower))),
    **dict.fromkeys(["hskip", "hglue", "mskip"], Primitive(partial(_skip, read=quantities.glue))),
    **dict.fromkeys(["kern", "mkern"], Primitive(partial(_skip, read=quantities.dimension))),
    "MakeTitlecase": Primitive(partial(_recase, change=str.title, first_only=True)),
    "hspace": Primitive(partial(_skip, read=_braced_length)),
    "raisebox": Primitive(_raised_box),
    "and": Primitive(lambda engine: engine.page.write(" and ")),
    "accent": Primitive(_accent_by_slot),
    "char": Primitive(_char),
    "em": Primitive(_emphasis),
    "setbox": Primitive(_setbox),
    "rule": Primitive(_latex_rule),
    "unskip": Primitive(lambda engine: engine.page.unskip()),
    "ignorespaces": Primitive(lambda engine: engine.stream.skip_spaces()),
    "par": Primitive(lambda engine: engine.page.write(PARAGRAPH_BREAK)),
    "newblock": Primitive(_newblock),
    "@language": Primitive(_select_language),
    "@enquote": Primitive(_enquote),
    "@quoted": _font("quoted", ()),
    "@addpunct": Primitive(_punctuate),
}
