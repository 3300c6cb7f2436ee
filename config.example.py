# The journal's settings for ltx2crossref. This file is Python; name it with -c.
# It shows every setting. Delete those that you do not want. Those of a volume are comments.

# Who uploads the deposits.
depositor_name = "Lantern Press"

# Crossref mails the result of each deposit here.
depositor_email = "doi@example.org"

# The organization that is responsible for the records.
registrant = "Lantern Press"

# The title of the journal or series, exactly as Crossref has it.
full_title = "Journal of Invented Results"

# The print ISSN of the journal or series.
issn = "2049-3630"

# The electronic ISSN of the journal or series.
eissn = "2049-3649"

# The abbreviated title.
abbrev_title = "J. Invent. Res."

# The journal's CODEN.
coden = "JINRES"

# The main language, as a code such as en, de or pt.
language = "en"

# The DOI of the journal or series. A journal with no ISSN needs one.
journal_doi = "10.5555/jir"

# The web page to which the volume's DOI leads.
journal_url = "https://example.org/"

# The DOI of the page about corrections. It turns Crossmark on.
crossmark_policy = "10.5555/policy"

# Crossref's schema: 4.4.2, 5.3.1, 5.4.0, 5.5.0.
schema = "5.4.0"

# Whether titles keep emphasis, and formulas as MathML.
markup = False

# Whether a paper's .tex adds what its .rpi or .meta lacks.
from_tex = False

# The encoding of any input that is not UTF-8.
encoding = "cp1252"

# The journal's own TeX macros. #1 is the first argument.
macros = {"species": "\\emph{#1}"}

# Files with more macros, relative to this one, such as ["journal.cls"].
macro_files = []

# Crossref's citation type for a .bib entry type, where the default is not right.
citation_types = {"unpublished": "preprint"}

# The DOI for each paper that does not have its own.
doi_template = "10.5555/jir.{year}.{name}"

# The web page for each paper that does not have its own.
url_template = "https://example.org/{volume}/{name}"

# The full text's address for each paper that does not have its own.
pdf_url_template = "https://example.org/{year}/{name}.pdf"

# The licence for each paper that does not have its own.
license = "CC-BY-4.0"

# What to leave out of the deposit, such as ["abstract"]. Crossref makes abstracts public.
omit = []

# What every paper must have, such as ["orcid"].
require = []

# The deposit's batch ID. If it is not set, each run makes a new one.
batch_id = None

# The deposit's timestamp. If it is not set, the current time is used.
timestamp = None

# A function that changes each title, name and reference. It gets TeX and returns TeX.
convert_hook = None

# What the papers are part of: journal (the default), conference or book.
record_type = "journal"

# The title of the volume.
# volume_title = "Night Insects"

# The book's subtitle.
# volume_subtitle = "A Field Guide"

# The number of the book's edition, if it is not the first.
# volume_edition = "2"

# Who publishes the volume.
# publisher = "Lantern Press"

# The volume's editors, with semicolons between them.
# editors = "Ida Quill; Bo Marsh"

# The ISBN of the printed volume.
# isbn = "979-10-90636-07-1"

# The ISBN of the electronic volume.
# eisbn = "979-10-90636-08-8"

# The volume's own DOI.
# volume_doi = "10.5555/night"

# The web page to which the volume's DOI leads.
# volume_url = "https://example.org/night"

# The event, without "Proceedings of".
# conference_name = "Workshop on Night Insects"

# The short name of the conference.
# conference_acronym = "WONI"

# Where the conference was held.
# conference_location = "Tromsø, Norway"

# The first day of the conference, such as 2026-09-14.
# conference_start = "2026-09-14"

# The last day of the conference.
# conference_end = "2026-09-16"
