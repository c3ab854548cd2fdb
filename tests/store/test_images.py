import io
import sqlite3
import struct
import tarfile
import zipfile
from contextlib import closing

import pytest
from PIL import Image, ImageCms, TiffImagePlugin

import build
import iccd_pico
from servers import serving
from support import cli, link, options, slow, texts

PUBLIC = "https://catalogo.museo.example"
RED, GREY = (200, 30, 30), (128, 128, 128)


def picture(kind="JPEG", mode="RGB", size=(60, 40), colour=RED, **details):
    content = io.BytesIO()
    Image.new(mode, size, colour).save(content, kind, **details)
    return content.getvalue()


def index(*names):
    """The first name is record 1's image, and so on."""
    identity = "<identificativo_bene><nctr>09</nctr><nctn>{}</nctn></identificativo_bene>"
    rows = (f"<relazione><file>{name}</file>{identity.format(n)}</relazione>" for n, name in enumerate(names, 1))
    return f"<csm_immftan><csm_def>{''.join(rows)}</csm_def></csm_immftan>"


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def tarred(files):
    content = io.BytesIO()
    with tarfile.open(fileobj=content, mode="w:gz") as archive:
        for name, data in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(data := data.encode() if isinstance(data, str) else data)
            archive.addfile(member, io.BytesIO(data))
    return content.getvalue()


def held(store):
    with closing(sqlite3.connect(store / "index.sqlite")) as db:
        return db.execute("SELECT thumbnail, large FROM image").fetchall()


def load(inputs, store, **given):
    summary = iccd_pico.load(inputs, store, options(**given), images=True)
    return [each.message.en for kind in summary.kinds for each in kind.examples if "image" in kind.text.en]


def tagged(orientation):
    exif = Image.Exif()
    exif[0x0112], exif[0x013B] = orientation, "segreto"
    exif.get_ifd(0x8825).update({1: "N", 2: (43.0, 50.0, 1.0)})
    return exif


def raw_tiff(bits, colours, samples, planar=False):
    """An uncompressed TIFF of 8 × 8 equal pixels, in layouts that Pillow cannot write."""
    planes = [[each] for each in samples] if planar else [samples]
    strips = [
        int("".join(f"{each:0{bits}b}" for each in plane) * 64, 2).to_bytes(8 * bits * len(plane)) for plane in planes
    ]
    if bits == 16:
        strips = [struct.pack(f"<{64 * len(plane)}H", *plane * 64) for plane in planes]
    tags = TiffImagePlugin.ImageFileDirectory_v2()
    tags.update({256: 8, 257: 8, 258: (bits,) * len(samples), 259: 1, 262: colours, 277: len(samples), 278: 8})
    tags.update({273: tuple(n * len(strips[0]) for n in range(len(strips))), 279: tuple(map(len, strips))})
    tags.update({284: 2 if planar else 1} | ({338: 2} if len(samples) == 2 else {}))
    return b"II*\0\x08\0\0\0" + tags.tobytes(8) + b"".join(strips)


SRGB = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
FORMS = {
    "large": (lambda: picture(size=(3200, 2000)), (1600, 1000), RED),
    "rotated": (lambda: picture(exif=tagged(6), comment="segreto", icc_profile=SRGB), (40, 60), RED),
    "rotated tiff": (lambda: picture("TIFF", tiffinfo={274: 8, 315: "segreto"}), (40, 60), RED),
    "cmyk": (lambda: picture("JPEG", "CMYK", colour=(55, 225, 225, 0)), (60, 40), RED),
    "cmyk tiff": (lambda: picture("TIFF", "CMYK", colour=(55, 225, 225, 0), compression="tiff_lzw"), (60, 40), RED),
    "16-bit tiff": (lambda: picture("TIFF", "I;16B", colour=32896), (60, 40), GREY),
    "12-bit grey": (lambda: raw_tiff(12, 1, [2048]), (8, 8), GREY),
    "16-bit WhiteIsZero": (lambda: raw_tiff(16, 0, [50 * 256]), (8, 8), (205, 205, 205)),
    "16-bit rgb": (lambda: raw_tiff(16, 2, [each * 256 for each in RED]), (8, 8), RED),
    "16-bit png": (lambda: picture("PNG", "I;16", colour=32896), (60, 40), GREY),
    "transparent": (lambda: picture("PNG", "RGBA", colour=(0, 0, 0, 0), exif=tagged(1)), (60, 40), (255, 255, 255)),
    "palette": (lambda: picture("PNG", "P", size=(1, 2000)), (1, 1600), RED),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_becomes_two_jpegs_with_no_metadata(form, write, one, out):
    make, size, colour = FORMS[form]
    write(make(), "ES_7.TIF")
    assert load(one(FTAN="ES 7"), out) == []
    ((thumbnail, large),) = held(out)
    small, image = Image.open(io.BytesIO(thumbnail)), Image.open(io.BytesIO(large))
    assert (image.format, image.size, max(small.size)) == ("JPEG", size, min(400, max(size)))
    assert image.getpixel((0, 0)) == pytest.approx(colour, abs=4)
    assert [name for name, _ in small.applist + image.applist] == ["APP0"] * 2 and b"segreto" not in thumbnail + large


@pytest.mark.parametrize(
    ("content", "layout"),
    [
        (raw_tiff(16, 2, [51200, 7680, 7680], planar=True), "3 × 16 bit, RGB, planar"),
        (raw_tiff(16, 8, [32768, 0, 0]), "3 × 16 bit, Lab"),
        (raw_tiff(16, 1, [32768, 65535]), "2 × 16 bit, BlackIsZero"),
    ],
    ids=["planar", "lab", "alpha"],
)
def test_a_tiff_that_cannot_be_read_rightly_is_skipped_with_its_layout(content, layout, write, one, out):
    write(content, "ES_7.tif")
    (said,) = load(one(FTAN="ES 7"), out)
    assert f"cannot be read ({layout}). Save it as" in said and held(out) == []


@pytest.mark.parametrize("pack", [zipped, tarred, lambda files: zipped({"inner.zip": zipped(files)})])
def test_a_package_with_bad_images_still_loads_its_records(pack, write, out):
    write(picture(colour="blue"), "outside.jpg")
    files = {"p/S.xml": build.many(6), "p/foto/Buona.JPG": picture(), "p/cut.jpg": picture(size=(900, 900))[:3000]}
    files |= {"p/huge.png": picture("PNG", "1", (10_001, 10_000), 0), "outside.jpg": picture(colour="blue")}
    files["p/IMMFTAN.xml"] = index("buona.jpg", "absent.jpg", "cut.jpg", "huge.png", "../outside.jpg", "/outside.jpg")
    causes = [each.partition(": ")[2] for each in load(write(pack(files), "package"), out)]
    assert causes == [
        "no such file is in the package",
        "it is damaged, or no JPEG, TIFF or PNG",
        "it is larger than the limit of 100 million pixels",
        "its name leads out of the package",
        "no such file is in the package",
    ]
    assert len(held(out)) == 1 and iccd_pico.query("count-by-type", out)[0]["records"] == 6


def test_a_link_does_not_lead_out_of_a_folder(write, out):
    outside, package = write(picture(), "outside.jpg"), write(build.many(1), "p/S.xml").parent
    write(index("a.jpg"), "p/IMMFTAN.xml")
    link(package / "a.jpg", outside)
    assert len(load(package, out)) == 1 and held(out) == []


@slow
def test_images_go_with_a_record_that_is_withheld_tightened_or_removed(write, out):
    def records(*profiles):
        each = (build.record(n, FTAN=f"F{n}", ADSP=profile) for n, profile in enumerate(profiles, 1))
        return write(build.document(*each), "S.xml")

    for number, colour in enumerate(["red", "green", "blue"], 1):
        write(picture(colour=colour), f"F{number}.jpg")
    assert load(records(1, 1, 2, 3), out, withhold="FTA") == [] and held(out) == []
    assert load(records(1, 1, 2, 3), out) == [] and held(out) == []
    iccd_pico.load(records(1), out, forget="withhold")
    assert load(records(1, 1, 2, 3), out) == []  # no Warning names the withheld code
    first, second = held(out)
    load(records(2, 1), out)
    assert held(out) == [second]
    assert not any(first[1] in path.read_bytes() for path in out.glob("index.sqlite*"))
    iccd_pico.remove("0900000002-0", out)
    assert held(out) == []


@slow
def test_an_unchanged_image_is_not_made_again_and_a_changed_one_changes_its_record(write, out):
    records = write(build.document(*(build.record(n, FTAN=n) for n in range(1, 41))))
    for number in range(1, 41):
        write(picture(size=(number, 9)), f"{number}.jpg")
    load(records, out, jobs=2)
    with closing(sqlite3.connect(out / "index.sqlite")) as db, db:
        db.execute("UPDATE image SET large = 'as it was'")
    write(picture(colour="blue"), "7.jpg")
    assert iccd_pico.load(records, out, options(jobs=2), images=True).changed == 1
    assert [large == "as it was" for _, large in held(out)].count(True) == 39 and len(held(out)) == 40


@slow
def test_images_are_served_and_fill_the_links(write, one, out):
    write(picture(size=(800, 600)), "7.jpg")
    records, flags = one(FTAN="7"), ["--store", out, "--images", "--public-url", PUBLIC, "--base", PUBLIC + "/record/"]
    assert cli("load", records, *flags).returncode == 0
    with serving(out) as site:
        document = site.get(f"/record/{build.UID}.xml").content
        (preview,) = texts(document, "pico:preview")
        image, page = (text.partition("URL=")[2] for text in texts(document, "pico:Anchor"))
        assert page == f"{PUBLIC}/record/{build.UID}"
        responses = [site.get(url.removeprefix(PUBLIC)) for url in (preview, image)]
        assert [Image.open(io.BytesIO(each.content)).width for each in responses] == [400, 800]
        assert "max-age" in responses[0].headers["cache-control"]
        assert site.get(responses[0].url, headers={"If-None-Match": responses[0].headers["etag"]}).status_code == 304
        cli("load", records, *flags, "--preview-url", "https://museo.example/{FTAN}")
        assert texts(site.get(f"/record/{build.UID}.xml").content, "pico:preview") == ["https://museo.example/7"]
        assert "no record shows them any more: 1" in cli("load", records, "--store", out, "--forget", "images").out
        assert site.get(responses[0].url).status_code == 404
