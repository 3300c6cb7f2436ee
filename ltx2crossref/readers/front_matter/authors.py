"""Gathers the authors from a document's statements, with what each class says about them."""

import re
from collections.abc import Callable, Sequence

from ...diagnostics import Place, Problem, quoted
from ...tex import Argument, Piece, Statement
from . import words
from .addresses import Address, plain_text, read_addresses, read_note, stated_parts
from .author_options import SURNAME_KEYS, add_contact, apply_option, printed
from .blocks import Block, read_blocks
from .lines import HOLD, OPEN, Attachment, Contact, Layout, Line, Mark, bare, labels_in, orcid_in
from .name_doubts import doubt_about, follow_style_of_initials
from .name_lists import group_name, split_names
from .ties import Author, Stretch, tie

_LONGEST_ADDRESS = 500
REMEDY = "if that is wrong, run ltx2crossref extract and correct the .rpi"


class AuthorReader:
    def __init__(self, notes_in_title: int, pairs_addresses: bool) -> None:
        self.authors: list[Author] = []
        self.problems: list[Problem] = []
        self._pairs_addresses = pairs_addresses
        self._layout = Layout()
        self._stretches = [Stretch()]
        self._latest: list[Author] = []  # those of the last command
        self._note_count = notes_in_title
        self._unchecked: list[tuple[Author, bool]] = []  # each with whether markup shows that it is a name
        self._stated: set[Author] = set()  # those whose surname the source marks

    def read(self, statements: Sequence[Statement], shares_addresses: bool) -> None:
        readers: dict[str, Callable[[Statement], None]] = {
            "author": self._author, "address": self._address, "collaboration": self._collaboration,
            "numbered": self._numbered,
            "note": self._note, "orcid": self._orcid, "email": self._email, "given": self._name_part,
            "surname": self._name_part, "noaddress": lambda _: setattr(self._stretches[-1], "is_closed", True),
        }  # fmt: skip
        for statement in (statement for statement in statements if statement.role in readers):
            readers[statement.role](statement)
            self.problems += [problem for argument in statement.arguments for problem in argument.problems]
        self._finish(shares_addresses)

    def _finish(self, shares_addresses: bool) -> None:
        self._stated.update(follow_style_of_initials([a for a in self.authors if a not in self._stated]))
        for author, is_marked in self._unchecked:
            if message := doubt_about(author, is_marked, has_stated_surname=author in self._stated):
                self.doubt(author.place, message)
        tie(self._stretches, shares_addresses, self._doubt_of_address)
        for author in self.authors:
            real = [address for address in author.addresses if address.name]
            for address in (address for address in real if len(address.name) > _LONGEST_ADDRESS):
                self._doubt_of_address(
                    address.place, f"{quoted(address.name)} is too long for an address, and was left out"
                )
            real = [address for address in real if len(address.name) <= _LONGEST_ADDRESS]
            author.addresses = [address for address in real if not address.is_note] or real

    def doubt(self, place: Place, message: str) -> None:
        self.problems.append(Problem("warning", "doubtful-authors", f"{message}; {REMEDY}", *place))

    def _doubt_of_address(self, place: Place, message: str) -> None:
        self.problems.append(Problem("warning", "doubtful-affiliation", f"{message}; {REMEDY}", *place))

    # Names

    def _author(self, statement: Statement) -> None:
        options, names, trailing, more = statement.arguments
        if pieces := names.layout():
            extra = [] if more.options() else more.layout()
            self.add_block([*pieces, Statement("addr", more.place), *extra] if extra else pieces, names)
            for argument in (options, trailing, *([] if extra else [more])):
                self._apply_options(argument)

    def add_block(self, pieces: Sequence[Piece], argument: Argument) -> None:
        if self._stretches[-1].is_closed:
            self._stretches.append(Stretch())
        self._latest = []
        waiting: list[Author] = []  # those since the last address
        blocks = read_blocks(self._layout.lines(pieces), self._layout)
        for block in blocks:
            own = self._people(block, argument)
            for guess in block.guesses:
                taken = "an author" if any(bare(line.text) == guess for line in block.names) else "an address"
                self.doubt(argument.place_of(guess.split()[-1]), f"the line {quoted(guess)} was read as {taken}")
            waiting += own
            is_for_all = block is blocks[-1] and len(waiting) == len(self._latest)
            is_shared = not own or is_for_all or any(line.kind == "addr" for line in block.addresses)
            if self._block_addresses(block, waiting if is_shared else own, argument):
                waiting = []

    def _people(self, block: Block, argument: Argument) -> list[Author]:
        found: list[Author] = []
        for text in _joined(block.names):
            listed = split_names(text, self._layout)
            for phrase in listed.left_over:
                self.doubt(argument.place, f"{quoted(phrase)} stands among the names, and was left out")
            for member in listed.members:
                place = argument.place_of(member.name.surname.rpartition(" ")[2]) if member.name else argument.place
                author = Author(place, member.name, "" if member.name else group_name(member.text))
                self._add(author)
                self._attach(author, self._layout.attached(member.text))
                self._unchecked.append((author, any(line.kind for line in block.names) or bool(author.marks)))
                if HOLD in member.text or re.search(f"\\w {OPEN}", member.text):
                    self._stated.add(author)
                found.append(author)
            if listed.address:
                block.addresses.insert(0, Line(listed.address))
                if len(listed.members) > 1 or len(block.names) > 1 or re.search(r"[;\t]| and ", listed.address):
                    self.doubt(argument.place, f"{quoted(bare(listed.address))} was read as an address")
        return found

    def _add(self, author: Author) -> None:
        self.authors.append(author)
        self._latest.append(author)
        self._stretches[-1].authors.append(author)

    def _attach(self, author: Author, attachments: list[Attachment]) -> None:
        for item in attachments:
            if isinstance(item, Mark):
                author.marks += item.labels
            elif isinstance(item, Contact):
                add_contact(author, item)
            elif item.role == "footnote":
                self._footnote(item, author)
            elif item.role == "unknown":
                self.doubt(item.place, f"the macro {item.command} among the names is not known, and was passed over")

    def _footnote(self, statement: Statement, author: Author | None) -> None:
        number, text = statement.arguments
        self._note_count += 1
        label = f"fn{number.typed() or self._note_count}"
        for address in read_note(self._layout.lines(text.layout()), self._layout, text.place):
            if not address.labels and not address.owners:
                address.labels = (label,)
                if author:
                    author.marks.append(label)
                    for contact in address.contacts:
                        add_contact(author, contact)
            self._stretches[-1].addresses.append(address)

    def _apply_options(self, argument: Argument) -> None:
        options = argument.options()
        if "each" in options:
            for author, item in zip(self._latest, options["each"].items(), strict=False):
                author.labels += labels_in(printed(item))
        for author in self._latest:
            if not options:
                author.orcid = orcid_in(typed := printed(argument)) or author.orcid
                author.labels += labels_in(typed) if not orcid_in(typed) and "." not in typed else ()
            for key, value in options.items():
                apply_option(author, key, value)
                if key in SURNAME_KEYS:
                    self._stated.add(author)

    def _name_part(self, statement: Statement) -> None:
        if self._latest:
            apply_option(self._latest[-1], statement.role, statement.arguments[0])
            self._stated.add(self._latest[-1])

    def _collaboration(self, statement: Statement) -> None:
        if name := group_name(plain_text(statement.arguments[0])):
            if re.match(r"(?i)(on behalf of|for the)\b", name):
                self.doubt(statement.place, f"{quoted(name)} stands among the names, and was left out")
            else:
                self.authors.append(Author(statement.arguments[0].place, None, name))

    def _orcid(self, statement: Statement) -> None:
        whose, typed = plain_text(statement.arguments[0]), statement.arguments[1].typed()
        owners = [author for author in self.authors if author.printed == whose] if whose else self._latest
        if len(owners) == 1:
            add_contact(owners[0], Contact("orcid", typed))
        elif orcid_in(typed) and self.authors:
            self.doubt(statement.place, f"it is unclear whose ORCID {orcid_in(typed)} is, so it was left out")

    def _email(self, statement: Statement) -> None:
        if len(self._latest) == 1:
            add_contact(self._latest[0], Contact("email", statement.arguments[0].typed()))

    # Addresses

    def _block_addresses(self, block: Block, owners: list[Author], argument: Argument) -> bool:
        """Return whether the block had an address for those above it."""
        own = [author for author in self._latest if author in owners]
        for line in block.addresses:
            for item in self._layout.attached(line.text):
                if isinstance(item, Statement) and item.role == "footnote":
                    self._footnote(item, own[-1] if own else None)
                elif isinstance(item, Contact) and len(own) == 1:
                    add_contact(own[0], item)
                elif isinstance(item, Statement) and item.role == "unknown":
                    self._doubt_of_address(item.place, f"the macro {item.command} is not known, and was passed over")
        lines = [line for line in block.addresses if bare(line.text).lower() != "and"]
        addresses = read_addresses(lines, self._layout, argument.place, may_be_several=True)
        for address in addresses:
            if re.match(r"[^,]*\b[^\W\d_]\. ", address.name) and words.could_be_a_person(
                address.name.partition(",")[0]
            ):
                self.doubt(argument.place, f"{quoted(address.name)} was read as an address")
        plain_ones = [address for address in addresses if not address.labels]
        self._stretches[-1].addresses += [address for address in addresses if address.labels or not owners]
        if len(plain_ones) > 1 and len(owners) > 1 and len(block.names) and _is_one_for_each(lines, owners):
            for author, address in zip(owners, plain_ones, strict=False):
                author.addresses.append(address)
            return True
        for author in owners:
            author.addresses += plain_ones
        return bool(plain_ones)

    def _address(self, statement: Statement) -> None:
        option, text = statement.arguments
        stretch = self._stretches[-1]
        if (parts := stated_parts(text)) or "organization" in text.options():
            addresses = [Address(text.place, parts)] if "name" in parts else []
        elif "each" in option.options():
            addresses = [address for item in text.items() for address in self._addresses_in(item)]
        else:
            addresses = self._addresses_in(text)
        stated = option.options()
        label = printed(stated["id"]) if "id" in stated else "" if stated else printed(option)
        for address in addresses:
            address.parts |= stated_parts(option) if address.name else {}
            if any(author.is_named_in(label) for author in self.authors) and not self._is_label(label):
                address.owners = label
            elif label and not address.labels:
                address.labels = labels_in(label)
        if self._pairs_addresses and len(addresses) == len(self._latest) and not any(a.labels for a in addresses):
            for author, address in zip(self._latest, addresses, strict=True):
                author.addresses.append(address)
        else:
            stretch.addresses += addresses
        stretch.is_closed = True

    def _numbered(self, statement: Statement) -> None:
        self._stretches[-1].addresses += self._addresses_in(statement.arguments[0])

    def _is_label(self, text: str) -> bool:
        return any(text in author.labels for author in self.authors)

    def _addresses_in(self, argument: Argument) -> list[Address]:
        r"""Several may stand between \and, each perhaps after its owners' names and \at."""
        sections: list[list[Line]] = [[]]
        for line in self._layout.lines(argument.layout()):
            if line.starts in ("and", "at"):
                sections.append([])
            sections[-1].append(line)
        addresses: list[Address] = []
        owners = ""
        for section, following in zip(sections, [*sections[1:], [Line()]], strict=True):
            while section and self._names_only(section[0]):
                owners += f" {bare(section.pop(0).text)},"
            if following[0].starts == "at":
                owners += " " + " ".join(bare(line.text) for line in section)
                continue
            found = read_addresses(section, self._layout, argument.place, may_be_several=False)
            for address in found:
                address.owners = owners
            addresses += found
            owners = "" if found else owners
        return addresses

    def _names_only(self, line: Line) -> bool:
        text = bare(line.text)
        return bool(text) and not words.could_be_an_address(text) and any(a.is_named_in(text) for a in self.authors)

    def _note(self, statement: Statement) -> None:
        label, text = statement.arguments
        for address in read_note(self._layout.lines(text.layout()), self._layout, text.place):
            address.labels += labels_in(printed(label))
            self._stretches[-1].addresses.append(address)


def _joined(lines: list[Line]) -> list[str]:
    """A line that ends in an initial or a particle goes on in the next."""
    texts: list[str] = []
    for line in lines:
        if texts and re.search(r"(?:^|[ ,])(?:[^\W\d]\.|van|von|de)$", bare(texts[-1])):
            texts[-1] += " " + line.text
        else:
            texts.append(line.text)
    return texts


def _is_one_for_each(lines: list[Line], owners: list[Author]) -> bool:
    """Names side by side, with as many addresses side by side under them."""
    return any(len([part for part in line.text.split("\t") if bare(part)]) == len(owners) for line in lines[:1])
