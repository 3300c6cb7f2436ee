"""Small PDFs with real text. A page is a list of lines, each a text or a pair of its size and its text."""

TEXT = ["The lamps were lit at dusk, and what came to them was counted until dawn."] * 12


def pdf(pages, locked=False):
    objects = [
        b"<</Type/Catalog/Pages 2 0 R>>",
        b"",
        b"<</Type/Font/Subtype/Type1/BaseFont/Times-Roman/Encoding/WinAnsiEncoding>>",
    ]
    for page in pages:
        lines = [line if isinstance(line, tuple) else (10, line) for line in page]
        stream = b"".join(
            b"BT /F1 %d Tf 40 %d Td <%s> Tj ET\n" % (size, 800 - 22 * number, text.encode("cp1252").hex().encode())
            for number, (size, text) in enumerate(lines)
        )
        objects.append(b"<</Length %d>>stream\n%sendstream" % (len(stream), stream))
        objects.append(
            b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Resources<</Font<</F1 3 0 R>>>>/Contents %d 0 R>>"
            % len(objects)
        )
    kids = b" ".join(b"%d 0 R" % (5 + 2 * number) for number in range(len(pages)))
    objects[1] = b"<</Type/Pages/Kids[%s]/Count %d>>" % (kids, len(pages))
    data, offsets = b"%PDF-1.4\n", []
    for number, content in enumerate(objects, 1):
        offsets.append(len(data))
        data += b"%d 0 obj\n%s\nendobj\n" % (number, content)
    table = b"xref\n0 %d\n0000000000 65535 f \n" % (len(objects) + 1) + b"".join(
        b"%010d 00000 n \n" % at for at in offsets
    )
    lock = (
        b"/Encrypt<</Filter/Standard/V 1/R 2/P -4/O<%s>/U<%s>>>/ID[<00><00>]" % (b"11" * 32, b"22" * 32)
        if locked
        else b""
    )
    return (
        data + table + b"trailer<</Size %d/Root 1 0 R%s>>\nstartxref\n%d\n%%%%EOF" % (len(objects) + 1, lock, len(data))
    )


def first_page(title, authors, *more):
    return [(17, title), (12, authors), *more, *TEXT]


def later_pages(head, *numbers):
    return [[(9, f"{head} {number}"), *TEXT] for number in numbers]
