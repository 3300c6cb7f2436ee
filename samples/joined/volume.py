# The settings for the invented proceedings in main.tex.
depositor_name = registrant = publisher = "Lantern Press"
depositor_email = "doi@example.org"
record_type = "conference"
volume_title = "Harbour Studies 2026"
editors = "Mina Sorrel"
conference_name = "Second Workshop on Harbour Studies"
doi_template = "10.5555/harbour.{year}.{name}"
url_template = "https://example.org/harbour/{year}/{name}"
macros = {"talk": r"\title{#1}\author{#2}\includepdf{#3}"}
