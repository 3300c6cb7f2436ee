# The journal's settings for ltx2crossref.
depositor_name = registrant = "Lantern Press"
depositor_email = "doi@example.org"
full_title = "Journal of Invented Results"
issn = "2049-3630"
doi_template = "10.5555/jir.{year}.{name}"
url_template = "https://example.org/jir/{year}/{name}"
macros = {
    "paper{}{}{}": r"\author{#1}\title{#2}\affiliation{#3}",
    r"\def\thevolume": r"\rpi{volume}{#1}",
    r"\def\theyear": r"\rpi{year}{#1}",
}
