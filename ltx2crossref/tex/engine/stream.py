"""The tokens still to be read, the ways of reading arguments from them, and the limits on that work."""

from collections.abc import Callable, Sequence

from .tokens import NOT_TEXT, spelling

MOST_STEPS = 500_000  # tokens that macros may produce, beyond STEPS_PER_CHARACTER of the source
STEPS_PER_CHARACTER = 20
DEEPEST_GROUP = 255  # TeX's own limit
DEEPEST_ARGUMENT = 100
LONGEST_TEXT = 1_000_000  # characters in one title, reference, abstract or macro file


class LimitError(Exception):
    """The text cannot be converted within the limits above."""


class Stream:
    """The tokens still to be read, and the number of steps that macros may still take."""

    def __init__(self, warn: Callable[[str, str, str], None]) -> None:
        self.stack: list[str] = []  # the next token is last
        self.steps_left = MOST_STEPS
        self.command = ""  # the one being carried out, for messages
        self.warn = warn  # takes a code, a statement and a hint

    def spend(self, steps: int) -> None:
        """Count steps of work, and raise LimitError when none are left."""
        self.steps_left -= steps
        if self.steps_left < 0:
            raise LimitError(f"{self.command} is still expanding after {MOST_STEPS:,} steps")

    def push(self, tokens: Sequence[str]) -> None:
        """Put tokens at the front, to be read next."""
        self.spend(len(tokens) + 1)
        self.stack.extend(tokens[::-1])

    def unread(self, token: str) -> None:
        """Put one token back, unless it is the "" that marks the end."""
        if token:
            self.stack.append(token)

    def next(self) -> str:
        """Read one token as TeX knows them (a single character of text), or "" at the end."""
        if not self.stack:
            return ""
        token = self.stack.pop()
        if len(token) > 1 and token[0] not in NOT_TEXT:
            self.stack.append(token[1:])
            return token[0]
        return token

    def peek(self) -> str:
        """Return what `next` would, without reading it."""
        if not self.stack:
            return ""
        token = self.stack[-1]
        return token if token[0] in NOT_TEXT else token[0]

    def skip_spaces(self) -> bool:
        """Skip spaces, and return whether there were any."""
        skipped = False
        while self.peek() == " ":
            self.next()
            skipped = True
        return skipped

    def take(self, token: str) -> bool:
        """Read `token` if it comes next, perhaps after spaces. Otherwise read nothing."""
        spaced = self.skip_spaces()
        if self.peek() == token:
            self.next()
            return True
        if spaced:
            self.stack.append(" ")
        return False

    def argument(self) -> list[str]:
        """Read one token, or the content of one group."""
        self.skip_spaces()
        token = self.next()
        if token == "{":
            return self.rest_of_group()
        if token in ("}", ""):
            self.unread(token)
            return []
        return [token]

    def name(self) -> str:
        """Read one argument, and return it as text without expanding it."""
        return spelling(self.argument()).strip()

    def rest_of_group(self) -> list[str]:
        """Read the content and the closing brace of a group that is open, and return the content."""
        stack = self.stack
        tokens: list[str] = []
        depth = 0
        while stack:
            token = stack.pop()
            if token == "}":
                if not depth:
                    return tokens
                depth -= 1
            elif token == "{":
                depth += 1
                if depth > DEEPEST_GROUP:
                    raise LimitError(f"braces are nested more than {DEEPEST_GROUP} deep")
            tokens.append(token)
        self.warn("unbalanced-braces", f"the argument of {self.command} never ends", "add the missing }")
        return tokens + ["}"] * depth

    def optional(self) -> list[str] | None:
        """Read the content of [brackets], or return None if none come next."""
        if not self.take("["):
            return None
        tokens = self.until(["]"])
        if tokens is None:
            self.unread("[")
        return tokens

    def until(self, delimiter: Sequence[str]) -> list[str] | None:
        """Read up to `delimiter`, and return the tokens before it. If it never comes, read nothing and return None."""
        ending = list(delimiter)
        tokens: list[str] = []
        groups = 0
        while token := self.next():
            if token == "}":
                self.unread(token)
                break
            tokens.append(token)
            if tokens[-len(ending) :] == ending:
                del tokens[-len(ending) :]
                # TeX strips the braces from an argument that is exactly one group.
                alone = groups == 1 and tokens[:1] == ["{"] and tokens[-1] == "}"
                return tokens[1:-1] if alone else tokens
            if token == "{":
                groups += 1
                tokens += [*self.rest_of_group(), "}"]
        self.push(tokens)
        return None
