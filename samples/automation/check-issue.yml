# Copy this to .github/workflows/ in the repository that holds an issue's .rpi and .bbl files.
# Set the repository variable LTX2CROSSREF_SOURCE to where pip finds this package: git+https://...
name: Check the issue
on: [push, pull_request]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: pip install "$SOURCE"
        env:
          SOURCE: ${{ vars.LTX2CROSSREF_SOURCE }}
      - run: ltx2crossref check -c config.py *.rpi
      - run: ltx2crossref preview -c config.py -o proof.html *.rpi
        if: always()
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: proof
          path: proof.html
