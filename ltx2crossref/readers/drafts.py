"""What is added to papers once all are read: their printed pages, and then what templates make of their fields."""

from collections.abc import Iterable, Iterator, Sequence

from ..model import Article
from .fields import text_of
from .paper import Draft
from .sources.files import Shared
from .sources.pdf import from_pdf
from .templates import apply_templates


def finished(drafts: Iterable[Draft], shared: Shared, pdfs: Sequence[str], with_pictures: bool) -> Iterator[Article]:
    if not pdfs:
        yield from (_with_templates(draft, shared) for draft in drafts)
        return
    from .printed import Printed

    settings, printed, drafts = shared.settings, Printed(pdfs, shared.files), list(drafts)
    printings = printed.find([draft.article for draft in drafts])
    pictures = printed.pictures(printings) if with_pictures else {}
    for index, (draft, printing) in enumerate(zip(drafts, printings, strict=True)):
        if printing:
            pages = from_pdf(printing, draft.stated, draft.article, shared.files.report)
            fields = draft.fields | pages
            article = draft.article._replace(
                first_page=text_of(fields, "startpage"),
                last_page=text_of(fields, "endpage"),
                places={**draft.article.places, **{key: values[0].place for key, values in pages.items() if values}},
                printed_at=printing.place,
                picture=pictures.get(index, b""),
            )
            draft = draft._replace(article=article, fields=fields)
        article = _with_templates(draft, shared)
        if printing:
            printed.compare(article, printing, [settings.volume_doi, settings.journal_doi])
        yield article


def _with_templates(draft: Draft, shared: Shared) -> Article:
    if draft.is_a_sketch:
        return draft.article
    article = apply_templates(draft.article, draft.fields, shared.settings, shared.files.report)
    if draft.doi_uses:
        shared.house_style.note_other_doi(article.doi, draft.doi_uses)
    return article
