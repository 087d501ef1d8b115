"""The filer's own files that go into the document: a logo, and attachments."""

import io
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from generator.document.model import Entry
from generator.document.self_contained import IMAGE_TYPES
from generator.document.templates import data_address
from generator.packs.entries import label_of
from generator.packs.filing import Filing
from generator.packs.submission import Attachment, Submission
from generator.problems import refuse, suggest
from generator.reading.files import inside
from generator.reading.yaml_files import Text

_TYPES = {".pdf": "application/pdf", **IMAGE_TYPES}


@dataclass(frozen=True)
class Attached:
    """An attachment as it was read. A picture has no `pdf` and no `pages` of its own."""

    entry: Entry
    file_name: str
    content: bytes
    pdf: bytes | None
    pages: int

    @property
    def address(self) -> str:
        return data_address(self.content, _TYPES[Path(self.file_name).suffix])


def logo_address(filing: Filing) -> str | None:
    if filing.logo is None:
        return None
    content, suffix = _read(filing, filing.logo, IMAGE_TYPES)
    return data_address(content, IMAGE_TYPES[suffix])


def attachment_entry(attachment: Attachment, number: int, submission: Submission) -> Entry:
    name = attachment.name
    title = attachment.title or submission.required_attachments.get(name) or label_of(name)
    return Entry(f"attachment-{number}", "", f"Attachment {number}: {title}", 1)


def read_attached(filing: Filing, attachment: Attachment, entry: Entry) -> Attached:
    content, suffix = _read(filing, attachment.file, _TYPES)
    pdf, pages = _printed(content, attachment.file) if suffix == ".pdf" else (None, 0)
    return Attached(entry, f"{attachment.name}{suffix}", content, pdf, pages)


def _read(filing: Filing, name: Text, suffixes: Collection[str]) -> tuple[bytes, str]:
    suffix, path = Path(name).suffix.lower(), inside(filing.folder, name)
    if suffix not in suffixes:
        raise refuse(name.place, f'"{name}" is not a kind of file to use. {suggest("", suffixes)}')
    if not (path and path.is_file()):
        raise refuse(name.place, f'There is no "{name}" inside the filing\'s folder.')
    return filing.ledger.read(path, Path(name).as_posix()), suffix


def _printed(content: bytes, name: Text) -> tuple[bytes, int]:
    """The pages as they would print: entries and signatures stay, and nothing can be run."""
    import pikepdf

    try:
        with pikepdf.open(io.BytesIO(content)) as pdf:
            if not len(pdf.pages) or pdf.check_pdf_syntax():
                raise pikepdf.PdfError
            if "/OCProperties" in pdf.Root:  # binding would show those that are hidden
                raise refuse(name.place, f'"{name}" has layers. Print it to a new PDF.')
            pdf.generate_appearance_streams()
            pdf.flatten_annotations("all")
            for page in pdf.pages:
                for key in {"/Annots", "/AA", "/B", "/StructParents"} & set(page.obj.keys()):
                    del page.obj[key]
            printed = io.BytesIO()
            pdf.save(printed, static_id=True)
            return printed.getvalue(), len(pdf.pages)
    except pikepdf.PasswordError:
        raise refuse(name.place, f'"{name}" needs a password. Save a copy without one.') from None
    except pikepdf.PdfError:
        message = f'"{name}" is damaged, empty or not a PDF. Print it to a new PDF.'
        raise refuse(name.place, message) from None
