"""The abbreviations that a BibTeX style defines for its databases."""

import re

# Those of plain, unsrt, alpha and the many styles that descend from them.
STANDARD_MACROS = {
    "acmcs": "ACM Computing Surveys",
    "acta": "Acta Informatica",
    "cacm": "Communications of the ACM",
    "ibmjrd": "IBM Journal of Research and Development",
    "ibmsj": "IBM Systems Journal",
    "ieeese": "IEEE Transactions on Software Engineering",
    "ieeetc": "IEEE Transactions on Computers",
    "ieeetcad": "IEEE Transactions on Computer-Aided Design of Integrated Circuits",
    "ipl": "Information Processing Letters",
    "jacm": "Journal of the ACM",
    "jcss": "Journal of Computer and System Sciences",
    "scp": "Science of Computer Programming",
    "sicomp": "SIAM Journal on Computing",
    "tcs": "Theoretical Computer Science",
    "tocs": "ACM Transactions on Computer Systems",
    "tods": "ACM Transactions on Database Systems",
    "tog": "ACM Transactions on Graphics",
    "toms": "ACM Transactions on Mathematical Software",
    "toois": "ACM Transactions on Office Information Systems",
    "toplas": "ACM Transactions on Programming Languages and Systems",
}


def read_macros(style: str) -> dict[str, str]:
    """
    >>> read_macros('MACRO {JIR} {"J. Inv. Res."} % macro {no} {"No"}')
    {'jir': 'J. Inv. Res.'}
    """
    code = re.sub(r'("[^"\n]*")|%.*', lambda match: match[1] or "", style)
    found = re.findall(r'(?i)\bmacro\s*\{\s*([^\s{}]+)\s*\}\s*\{\s*"([^"\n]*)"\s*\}', code)
    return {name.lower(): text for name, text in reversed(found)}
