"""Which of the documents that an author sends is the paper."""

import os
import re
from collections.abc import Callable, Mapping

from .. import languages
from ..tex import blank_comments

_CLASS = r"\\document(?:class|style)\s*(?:\[[^\]]*\]\s*)?\{\s*([^{}]*?)\s*\}"
_OTHER_CLASSES = (
    r"standalone|subfiles|minimal|letter|lettre|scrlttr2|scrletter|newlfm|dinbrief|g-brief2?|beamer|\w*poster"
)
_TITLE = r"\\[A-Za-z]*[tT]itle\*?\s*(?:\[[^\]]*\]\s*)?\{((?:\\[A-Za-z]+\*?|[\s{}])*+.{0,200})"
_OTHER_NAMES = r"""(?x) supp(?:l|\b|mat|orting|[_\d]) | (?<![a-z])(?:si|sm|esm|figs?|figures?)(?![a-z]) | appendi[xc]
    | cover | letter | respons | reply | rebuttal | highlights"""


def class_of(text: str) -> str | None:
    found = re.search(_CLASS, text)
    return found[1] if found else None


def candidates(sources: Mapping[str, bytes]) -> list[str]:
    """The paths of those that could be. Letters, supplements and figures are passed over."""
    # Without its zero bytes, UTF-16 can be searched too.
    decoded = {path: data.replace(b"\0", b"").decode(errors="replace") for path, data in sorted(sources.items())}
    texts = {path: blank_comments(text.replace("\r", "\n")) for path, text in decoded.items()}
    documents = {path: text for path, text in texts.items() if class_of(text) or r"\begin{document}" in text}
    documents = {
        path: text for path, text in documents.items() if not re.fullmatch(_OTHER_CLASSES, class_of(text) or "")
    }
    inputs = {(path, name) for path, text in documents.items() for name in _inputs(text)}
    preferences: list[Callable[[str], object]] = [
        lambda path: not any(name == _name(path) and other != path for other, name in inputs),
        lambda path: not _is_titled_as_another(texts[path]),
        lambda path: not re.search(_OTHER_NAMES, _name(path)) or _has_an_abstract(texts[path]),
        lambda path: re.search(r"\\([A-Za-z]*[tT]itle|input|include)\b", texts[path]) or _has_an_abstract(texts[path]),
        lambda path: not re.search(_OTHER_NAMES, _name(path)),
    ]
    paths = list(documents)
    for is_preferred in preferences:
        paths = list(filter(is_preferred, paths)) or paths
    return paths


def _name(path: str) -> str:
    return os.path.splitext(os.path.basename(path))[0].lower()


def _inputs(text: str) -> list[str]:
    return [_name(name) for name in re.findall(r"\\(?:input|include|subfile)\s*\{([^{}]*)\}", text)]


def _has_an_abstract(text: str) -> bool:
    return re.search(r"\\begin\{abstract|\\[aA]bstract\b", text) is not None


def _is_titled_as_another(text: str) -> bool:
    title = re.search(_TITLE, text, re.DOTALL)
    printed = re.sub(r"\\[A-Za-z]+\*?|[{}]", "", title[1].replace("\\\\", "\n").partition("}\n")[0]) if title else ""
    return re.search(rf"(?im)(?:^|[:(—–-])\s*(?:{languages.pattern('supplements')})", printed) is not None
