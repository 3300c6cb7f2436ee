"""Gathers the authors from a document's statements, with what each class says about them."""

import re
from collections.abc import Callable, Sequence

from ...diagnostics import Place, Problem, quoted
from ...richtext import Run, plain
from ...tex import Argument, Piece, Statement
from ..names.doubts import PARTICLES
from ..names.split import Name, with_stated_surname
from . import words
from .addresses import Address, plain_text, read_addresses, read_note, stated_parts
from .blocks import Block, read_blocks
from .lines import HOLD, OPEN, Attachment, Contact, Layout, Line, Mark, bare, labels_in, orcid_in
from .name_lists import group_name, split_names
from .ties import Author, Stretch, tie

_LONGEST_ADDRESS = 500
_SURNAME_KEYS = ("surname", "sname", "lastname")
_INITIALS_AND_REST = r"((?:[^\W\d_]{1,2}\.[ -]*)+)([^.]*)"
REMEDY = "if that is wrong, run ltx2crossref extract and correct the .rpi"


class AuthorReader:
    def __init__(self, notes_in_title: int) -> None:
        self.authors: list[Author] = []
        self.problems: list[Problem] = []
        self.pairs_addresses = False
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
        self.finish(shares_addresses)

    def finish(self, shares_addresses: bool) -> None:
        self._follow_style_of_initials()
        for author, is_marked in self._unchecked:
            self._check(author, is_marked)
        tie(self._stretches, shares_addresses, self._doubt_of_address)
        for author in self.authors:
            real = [address for address in author.addresses if address.name]
            for address in (address for address in real if len(address.name) > _LONGEST_ADDRESS):
                self._doubt_of_address(
                    address.place, f"{quoted(address.name)} is too long for an address, and was left out"
                )
            real = [address for address in real if len(address.name) <= _LONGEST_ADDRESS]
            author.addresses = [address for address in real if not address.is_note] or real

    def _follow_style_of_initials(self) -> None:
        """Where everyone else has only initials, "F. Lucas Quill" has two surnames."""
        people = [(author, author.name) for author in self.authors if author.name and author not in self._stated]
        splits = [(author, name, re.fullmatch(_INITIALS_AND_REST, name.given_name)) for author, name in people]
        with_initials = sum(1 for _, _, match in splits if match and not match[2])
        if with_initials >= 3 and with_initials >= 0.75 * len(people):
            for author, name, match in splits:
                if match and match[2]:
                    author.name = Name(f"{match[2]} {name.surname}", match[1].strip(), name.suffix)
                    self._stated.add(author)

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

    def _check(self, author: Author, is_marked: bool) -> None:
        text, name = quoted(author.printed), author.name
        if re.search(words.PLACEHOLDER, author.printed):
            self.doubt(author.place, f"{text} looks like a placeholder, and was taken as an author")
        elif name is None:
            may_start_with_a_person = re.search(r"\w \S+ [a-z ]*\bthe ", author.group)
            if may_start_with_a_person or not re.search(f"{words.COLLABORATION}|{words.GROUP[4:]}", author.group):
                self.doubt(author.place, f"{text} was taken as a group among the authors")
        elif not words.could_be_a_person(author.printed):
            self.doubt(author.place, f"{text} does not look like a name, and was taken as one")
        elif not name.given_name and not is_marked and author.printed.isascii():
            self.doubt(author.place, f"{text} was taken as a whole name")
        elif author not in self._stated and _may_be_split_otherwise(name):
            self.doubt(author.place, f"{text} was taken as one person, with the surname {name.surname}")

    def _attach(self, author: Author, attachments: list[Attachment]) -> None:
        for item in attachments:
            if isinstance(item, Mark):
                author.marks += item.labels
            elif isinstance(item, Contact):
                _add_contact(author, item)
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
                        _add_contact(author, contact)
            self._stretches[-1].addresses.append(address)

    def _apply_options(self, argument: Argument) -> None:
        options = argument.options()
        if "each" in options:
            for author, item in zip(self._latest, options["each"].items(), strict=False):
                author.labels += labels_in(_printed(item))
        for author in self._latest:
            if not options:
                author.orcid = orcid_in(typed := _printed(argument)) or author.orcid
                author.labels += labels_in(typed) if not orcid_in(typed) and "." not in typed else ()
            for key, value in options.items():
                _apply_option(author, key, value)
                if key in _SURNAME_KEYS:
                    self._stated.add(author)

    def _name_part(self, statement: Statement) -> None:
        if self._latest:
            _apply_option(self._latest[-1], statement.role, statement.arguments[0])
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
            _add_contact(owners[0], Contact("orcid", typed))
        elif orcid_in(typed) and self.authors:
            self.doubt(statement.place, f"it is unclear whose ORCID {orcid_in(typed)} is, so it was left out")

    def _email(self, statement: Statement) -> None:
        if len(self._latest) == 1:
            _add_contact(self._latest[0], Contact("email", statement.arguments[0].typed()))

    # Addresses

    def _block_addresses(self, block: Block, owners: list[Author], argument: Argument) -> bool:
        """Return whether the block had an address for those above it."""
        own = [author for author in self._latest if author in owners]
        for line in block.addresses:
            for item in self._layout.attached(line.text):
                if isinstance(item, Statement) and item.role == "footnote":
                    self._footnote(item, own[-1] if own else None)
                elif isinstance(item, Contact) and len(own) == 1:
                    _add_contact(own[0], item)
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
        label = _printed(stated["id"]) if "id" in stated else "" if stated else _printed(option)
        for address in addresses:
            address.parts |= stated_parts(option) if address.name else {}
            if any(author.is_named_in(label) for author in self.authors) and not self._is_label(label):
                address.owners = label
            elif label and not address.labels:
                address.labels = labels_in(label)
        if self.pairs_addresses and len(addresses) == len(self._latest) and not any(a.labels for a in addresses):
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
            address.labels += labels_in(_printed(label))
            self._stretches[-1].addresses.append(address)


def _printed(argument: Argument) -> str:
    return plain(piece._replace(faces=()) for piece in argument.layout() if isinstance(piece, Run))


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


def _may_be_split_otherwise(name: Name) -> bool:
    given = name.given_name.split()
    full_words = [word for word in given if len(word) > 2 and "." not in word and word not in PARTICLES]
    ends_in_initials = re.fullmatch(r"(\w\.-?)+|[A-Z]{1,2}", name.surname)
    # In "F. Lucas Quill" and "Ida Gómez Quill", the middle word may belong to either side.
    has_open_middle = len(given) > 1 and given[-1] in full_words and (given[0] not in full_words or _is_hispanic(name))
    middle = name.surname.split()[0] if " " in name.surname else given[-1] if len(given) > 1 else ""
    is_two_surnames = re.fullmatch(words.FIRST_SURNAME, middle, re.VERBOSE)
    return len(full_words) > 2 or bool(ends_in_initials or has_open_middle or is_two_surnames)


def _is_hispanic(name: Name) -> bool:
    return re.fullmatch(words.FIRST_SURNAME, name.surname, re.VERBOSE) is not None or "ñ" in name.surname


def _add_contact(author: Author, contact: Contact) -> None:
    if contact.kind == "email" and re.fullmatch(r"[^\s,{}|\\]+@[^\s,{}|\\]+", contact.text):
        author.email = author.email or contact.text
    elif contact.kind == "orcid" and (orcid := orcid_in(contact.text)) and not re.fullmatch("[0-]+|1234-5678.*", orcid):
        author.orcid = orcid


def _apply_option(author: Author, key: str, value: Argument) -> None:
    name = author.name
    if key in ("orcid", "email"):
        _add_contact(author, Contact(key, value.typed()))
    elif key in ("affiliation", "address", "institution") and " " in (text := plain_text(value)):
        author.addresses.append(Address(value.place, {"name": text}))
    elif key in ("inst", "affil", "affiliation", "addressref"):
        author.labels += labels_in(_printed(value))
    elif name and (text := plain_text(value)):
        if key in _SURNAME_KEYS:
            stated = with_stated_surname(author.printed, text) or Name(text, name.given_name)
            author.name = stated._replace(suffix=name.suffix)
        elif key in ("given", "gname", "firstname"):
            author.name = name._replace(given_name=text)
        elif key == "suffix":
            author.name = name._replace(suffix=text)
