# The invented journal of the papers in this folder.
depositor_name = registrant = "Lantern Press"
depositor_email = "doi@lantern.example.org"
full_title = "Journal of Invented Results"
issn = "2049-3630"
url_template = "https://lantern.example.org/{volume}/{name}"
