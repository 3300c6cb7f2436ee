# For a folder that holds one issue, with a .rpi for each paper and the journal's config.py.
# With a master, set PAPERS = main.tex --pdf main.pdf; with a spreadsheet, add --table issue.csv.
CONFIG = config.py
PAPERS = $(wildcard *.rpi)
INPUTS = $(CONFIG) $(wildcard *.rpi *.meta *.abstract *.bbl *.aux *.bib *.csv *.xlsx *.pdf *.tex */*.tex */*.bbl)

.PHONY: all check test-deposit deposit

all: deposit.xml proof.html

deposit.xml: $(INPUTS)
	ltx2crossref -c $(CONFIG) --strict -o $@ $(PAPERS)

proof.html: $(INPUTS)
	ltx2crossref preview -c $(CONFIG) -o $@ $(PAPERS)

check:
	ltx2crossref check -c $(CONFIG) $(PAPERS)

test-deposit: deposit.xml
	ltx2crossref deposit $< --test --wait

deposit: deposit.xml
	ltx2crossref deposit $< --production --wait
