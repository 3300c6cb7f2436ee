# Every setting of ltx2crossref, for an invented journal. The first five are needed; delete
# any other that you do not want. Name the file with -c. See docs/configuration.md.

# Who uploads the deposits, and where Crossref mails the result of each.
depositor_name = "Lantern Press"
depositor_email = "doi@lantern.example.org"

# The organization that answers for the records.
registrant = "Lantern Press"

# The title and ISSNs must match Crossref's record from the journal's first deposit.
full_title = "Journal of Invented Results"
issn = "2049-3630"
eissn = "2049-3649"
abbrev_title = "J. Invent. Res."
coden = "JINRES"

# Crossref's schema: "4.4.2", "5.3.1", "5.4.0" or "5.5.0".
schema = "5.4.0"

# True keeps emphasis in titles, and writes their formulas as MathML.
markup = False

# The journal's own macros, without the backslash. #1 is the first argument.
macros = {"JIR": "Journal of Invented Results", "species": r"\emph{#1}"}

# Files to take more macros from, relative to this one, such as ["journal.cls"].
macro_files = []

# Crossref's citation type for a .bib entry type, where the default is not right.
citation_types = {"unpublished": "preprint"}

# The landing page of a paper with no %paperUrl: {name} is its file name, and any .rpi key works too.
url_template = "https://lantern.example.org/{volume}/{name}"

# The licence of a paper that states none: an SPDX name of Creative Commons, or a URL.
license = "CC-BY-4.0"

# Parts to keep out of the deposit, such as ["abstract"]. Crossref makes abstracts public.
omit = []

# What every paper must have, such as ["orcid", "affiliation", "abstract"].
require = []

# Each run makes its own batch id and timestamp unless these are set.
batch_id = None
timestamp = None


def convert_hook(text):
    """Change each title, name and reference before it is converted. It gets TeX and returns TeX."""
    return text.replace("J.~Inv.~Res.", r"\JIR{}")
