"""The versions of Crossref's schema that can be written, and all that differs between them."""

from typing import NamedTuple

# XSD's \s is these four characters, and its \d is any Unicode digit, as in Python.
# The schema's own pattern, [^\d\?]*[^\?\s]+[^\d]*, takes cubic time to fail; lengths are checked first.
_NAME = r"[^\d?]*[^? \t\r\n]+\D*"
_NAME_WITHOUT_DIGITS = r"[^\d?]*"
_ANYTHING = r".*"
_EMAIL_WORD = r"[\w!/+-]+"
_STRICT_EMAIL = rf"{_EMAIL_WORD}(\.{_EMAIL_WORD})*@{_EMAIL_WORD}(\.([^\W\d]|-)+)+"
_EMAIL = r"[^@\s]+@[^@\s]+"


class Schema(NamedTuple):
    """One version of Crossref's schema, with its limits and features."""

    version: str
    name_length: int = 60
    surname_pattern: str = _NAME
    given_name_pattern: str = _NAME
    email_pattern: str = _EMAIL
    structured_affiliations: bool = True
    most_affiliations: int | None = None
    citation_types: bool = True
    credit_roles: bool = False
    other_role: str = "author"  # the contributor_role of someone who wrote only a part, such as an appendix
    lacks_languages: tuple[str, ...] = ()

    @property
    def namespace(self) -> str:
        """The XML namespace of this version."""
        return f"http://www.crossref.org/schema/{self.version}"


SCHEMAS = {
    schema.version: schema
    for schema in [
        Schema(
            "4.4.2",
            given_name_pattern=_NAME_WITHOUT_DIGITS,
            email_pattern=_STRICT_EMAIL,
            structured_affiliations=False,
            most_affiliations=5,
            citation_types=False,
            lacks_languages=("jv", "mh", "zu"),
        ),
        Schema("5.3.1", citation_types=False, lacks_languages=("jv", "mh", "zu")),
        Schema("5.4.0"),
        Schema(
            "5.5.0",
            name_length=200,
            surname_pattern=_ANYTHING,
            given_name_pattern=_ANYTHING,
            credit_roles=True,
            other_role="other",
        ),
    ]
}
DEFAULT_SCHEMA = "5.4.0"

NAMESPACES = {
    "xsi": "http://www.w3.org/2001/XMLSchema-instance",
    "jats": "http://www.ncbi.nlm.nih.gov/JATS1",
    "mml": "http://www.w3.org/1998/Math/MathML",
    "xlink": "http://www.w3.org/1999/xlink",
    "ali": "http://www.niso.org/schemas/ali/1.0/",
    "fr": "http://www.crossref.org/fundref.xsd",
    "ai": "http://www.crossref.org/AccessIndicators.xsd",
    "rel": "http://www.crossref.org/relations.xsd",
}
LARGEST_DEPOSIT = 10_000_000  # bytes
PUBLICATION_TYPES = ("full_text", "abstract_only", "bibliographic_record")
CITATION_TYPES = """blog blog_post book book_chapter collection conference_paper conference_proceedings
    dataset dissertation journal journal_article other patent peer_review poster preprint protocol
    registered_report report software standard web_resource""".split()
CONTRIBUTOR_ROLES = """author editor chair reviewer review-assistant stats-reviewer reviewer-external reader
    translator corresponding-author other""".split()
CREDIT_ROLES = """conceptualization data-curation formal-analysis funding-acquisition investigation
    methodology project-administration resources software supervision validation visualization
    writing-original-draft writing-review-editing""".split()
UPDATE_TYPES = """addendum clarification correction corrigendum erratum expression_of_concern new_edition new_version
    partial_retraction removal retraction withdrawal""".split()
# Between forms of one work, and between different works. The schema has an element for each group.
INTRA_WORK_RELATIONS = """hasExpression hasFormat hasManifestation hasManuscript hasPreprint hasTranslation hasVersion
    isExpressionOf isFormatOf isIdenticalTo isManifestationOf isManuscriptOf isOriginalFormOf isPreprintOf isReplacedBy
    isSameAs isTranslationOf isVariantFormOf isVersionOf replaces""".split()
INTER_WORK_RELATIONS = """basedOnData compiles continues documents finances hasComment hasDerivation hasPart
    hasRelatedMaterial hasReply hasReview isBasedOn isBasisFor isCommentOn isCompiledBy isContinuedBy isDataBasisFor
    isDerivedFrom isDocumentedBy isFinancedBy isPartOf isReferencedBy isRelatedMaterial isReplyTo isRequiredBy
    isReviewOf isSupplementTo isSupplementedBy references requires""".split()


def is_timestamp(text: str) -> bool:
    """Return whether Crossref takes the text as a deposit's timestamp."""
    return text.isascii() and text.isdigit() and len(text) <= 19


def size_fault(xml: bytes) -> tuple[str, str] | None:
    """Return a statement and a hint if a deposit is too large for Crossref, or else None."""
    if len(xml) <= LARGEST_DEPOSIT:
        return None
    return f"the deposit has {len(xml) / 1e6:.1f} MB, and Crossref takes 10", "convert fewer papers at a time"
