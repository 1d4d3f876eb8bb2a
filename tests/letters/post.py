"""What the tests of letters share: a list to print, and the pages read back."""

import csv
import io
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

import pypdfium2

from tests.support import squeezed

HEADER = "お客様番号,氏名,郵便番号,住所,建物名,料金表,使用量"
ADDRESS = "196-0015,東京都昭島市昭和町9-99-1"
MM = 72 / 25.4


def row(number, name="見本 太郎", address=ADDRESS, building="", tariff="", usage="30"):
    """One line of a customer list. Every customer in these tests is invented."""
    return f"{number},{name},{address},{building},{tariff},{usage}"


def listed(company, *rows, header=HEADER):
    """Write a customer list, and return the command's options that name it."""
    path = company.path.parent / "list.csv"
    path.write_text("\n".join([header, *rows]), "utf-8")
    return "--customers", path


@dataclass
class Printed:
    """The folder that a run wrote, read back."""

    folder: Path

    def table(self, name="manifest.csv"):
        return list(csv.DictReader(io.StringIO((self.folder / name).read_text("utf-8-sig"))))

    def pages(self):
        """The first page of each letter, as the manifest places it."""
        files = {path.name: pypdfium2.PdfDocument(path) for path in self.folder.glob("*.pdf")}
        return [files[line["file"]][int(line["page"]) - 1] for line in self.table()]

    def texts(self):
        return [text_of(page) for page in self.pages()]


def printed(company, *options, folder="2022-06"):
    """Run `notices letters`, which must succeed, and return what it wrote."""
    company.ok("letters", *options)
    return Printed(company.out / "letters" / company.path.name / folder)


def text_of(page):
    return squeezed(page.get_textpage().get_text_range())


def ink(page, left, top, right, bottom, dots=10):
    """A part of the page, given in mm from its top left corner, in black and white."""
    crop = [each * MM for each in (left, 297 - bottom, 210 - right, top)]
    picture = page.render(scale=dots / MM, crop=crop, grayscale=True).to_pil()
    return picture.point(lambda grey: 255 * (grey < 128))


def scanned(picture):
    """A barcode's bars, from the pixels of a picture that holds nothing else."""
    picture = picture.crop(picture.getbbox())
    width, height = picture.size
    bars = ""
    for inked, columns in groupby(range(width), lambda x: picture.getpixel((x, height // 2))):
        if inked:
            columns = list(columns)
            x = columns[len(columns) // 2]
            upper, lower = (bool(picture.getpixel((x, height * y // 6))) for y in (1, 5))
            bars += "4321"[2 * upper + lower]
    return bars
