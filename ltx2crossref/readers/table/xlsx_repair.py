"""Rewrites the parts of an .xlsx file that openpyxl would refuse, or would read with a loss."""

import io
import re
import zipfile

from lxml import etree

from ...core.decoding import MEGABYTE, parse_xml
from ...core.diagnostics import Failure
from ...core.markup import LOWERED, RAISED, SCRIPT_END
from ...core.places import Place

LARGEST_UNPACKED = 50 * MEGABYTE
_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_STRICT_NAMESPACES = {
    b"http://purl.oclc.org/ooxml/spreadsheetml/main": _MAIN.encode(),
    b"http://purl.oclc.org/ooxml/officeDocument/": b"http://schemas.openxmlformats.org/officeDocument/2006/",
}
_OTHER_FORMATS = {
    "content.xml": "an OpenDocument file, such as .ods",
    "xl/workbook.bin": "a binary workbook (.xlsb)",
    "word/document.xml": "a Word document",
    "Index/Document.iwa": "a file of Apple's Numbers",
}
# East Asian and Thai spreadsheets have built-in formats of their own. Some show a day only in some countries.
MONTH_OR_DAY = "yyyy-mm-dd;;"
_LOCAL_FORMATS = {
    **dict.fromkeys([28, 29, 30, 31, 35, 51, 53, 54, 56, 58, 71, 72, 73, 77, 81], "yyyy-mm-dd"),
    **dict.fromkeys([27, 34, 36, 50, 52, 55, 57], MONTH_OR_DAY),
    **dict.fromkeys([32, 33, 75, 76, 78, 79, 80], "hh:mm:ss"),
    74: "yyyy-mm",
}
_FIRST_CUSTOM_FORMAT = 164


def repaired_workbook(data: bytes, path: str) -> io.BytesIO:
    """Return a copy of an .xlsx file that openpyxl can read. Raise Failure for another format or a huge file."""
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as archive, zipfile.ZipFile(result, "w") as copy:
        # It never unpacks more than a member declares.
        if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED:
            statement = f"unpacked, the file is over the limit of {LARGEST_UNPACKED // MEGABYTE} MB"
            raise Failure(Place(path), "file-too-large", statement, "save it as CSV")
        for name in dict.fromkeys(archive.namelist()):
            if kind := _OTHER_FORMATS.get(name):
                raise Failure(Place(path), "bad-table", f"this is {kind}", "save it as .xlsx, or as CSV")
            copy.writestr(name, _repaired_member(name, archive.read(name)))
    return result


def _repaired_member(name: str, data: bytes) -> bytes:
    for strict, usual in _STRICT_NAMESPACES.items():
        data = data.replace(strict, usual)
    if name == "xl/styles.xml":
        return _number_formats_alone(parse_xml(data, name))
    if name.endswith(".xml") and b"vertAlign" in data:
        return _with_marked_scripts(parse_xml(data, name))
    return data.replace(b' conformance="strict"', b"") if name == "xl/workbook.xml" else data


def _number_formats_alone(styles: etree._Element) -> bytes:
    """Return styles that have only the number formats. openpyxl refuses a file for one odd font or colour."""
    codes = {str(number): code for number, code in _LOCAL_FORMATS.items()}
    codes |= {own.get("numFmtId", ""): own.get("formatCode", "") for own in styles.iterfind("{*}numFmts/{*}numFmt")}
    numbers = {old: str(new) for new, old in enumerate(codes, _FIRST_CUSTOM_FORMAT)}
    root = etree.Element("styleSheet", xmlns=_MAIN)
    formats, cells = etree.SubElement(root, "numFmts"), etree.SubElement(root, "cellXfs")
    for old, new in numbers.items():
        etree.SubElement(formats, "numFmt", numFmtId=new, formatCode=codes[old])
    for style in styles.iterfind("{*}cellXfs/{*}xf"):
        old = style.get("numFmtId", "")
        is_built_in = old.isdecimal() and int(old) < _FIRST_CUSTOM_FORMAT
        etree.SubElement(cells, "xf", numFmtId=numbers.get(old, old if is_built_in else "0"))
    return etree.tostring(root)


def _with_marked_scripts(root: etree._Element) -> bytes:
    """Put marks around raised and lowered text.

    In the mode that is safe for large files, openpyxl joins a cell's runs of text without their styles.
    """
    for run in root.iter("{*}r"):
        position, text = run.find("{*}rPr/{*}vertAlign"), run.find("{*}t")
        start = None if position is None else {"superscript": RAISED, "subscript": LOWERED}.get(position.get("val", ""))
        if start and text is not None and text.text:
            text.text = re.sub(r"\S+", rf"{start}\g<0>{SCRIPT_END}", text.text)
    return etree.tostring(root)
