import gzip
import io
import tarfile
import zipfile

import pytest

import build
from build import UID
from support import cli, files_in, pico, read, slow, texts

CLEAN = build.document(build.record(SGTI="Pietà", FTAN="77"), build.record(2, ADSP=2, FTAN="78"))


def zipped(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def tarred(members, mode="w"):
    data = io.BytesIO()
    with tarfile.open(fileobj=data, mode=mode) as archive:
        for name, content in members.items():
            member = tarfile.TarInfo(name)
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))
    return data.getvalue()


def with_password(archive):
    at = archive.index(b"PK\1\2") + 8
    return archive[:at] + b"\1" + archive[at + 1 :]


def relation(position, file, number):
    identity = f"<identificativo_bene><nctr>09</nctr><nctn>{number:08}</nctn></identificativo_bene>"
    return f"<relazione><prog>{position}</prog><file>{file}</file>{identity}</relazione>"


def multimedia(ftan, url):
    record = f"<IMR><MC><FTA><FTAN>{ftan}</FTAN></FTA></MC></IMR>"
    return build.harvested(record, f"<linkEmm>{url}</linkEmm>")


PACKED = {
    "zip": zipped({"a/schede.xml": CLEAN, "__MACOSX/a/._schede.xml": b"\0\5", "a/Thumbs.db": b"\xd0\xcf"}),
    "gzip": gzip.compress(CLEAN.encode()),
    "tar": tarred({"./a/foto.jpg": b"\xff" * 200_000, "./a/schede.xml": CLEAN.encode()}),
    "tar.gz": tarred({"a/._schede.xml": b"\0", "a/schede.zip": zipped({"schede.xml": CLEAN})}, "w:gz"),
    "nested": zipped({"inner.zip": zipped({"schede.xml.gz": gzip.compress(CLEAN.encode())})}),
}


@slow
@pytest.mark.parametrize("form", PACKED)
def test_archives_are_known_by_content_from_a_file_or_standard_input(form, write, out):
    expected = pico(write(CLEAN))
    assert pico(write(PACKED[form], "export.dat")) == expected
    assert cli("convert", "-", "-o", out, stdin=PACKED[form]).returncode == 0
    assert files_in(out / "pico") == {f"{uid}.xml": document for uid, document in expected.items()}


def test_a_package_names_each_records_first_image_unless_it_is_withheld(write):
    relations = relation(10, "dopo.jpg", 1) + relation(2, "la prima.jpg", 1) + relation(3, "privata.jpg", 2)
    index = f"<csm_immftan><csm_def>{relations}</csm_def></csm_immftan>"
    package = zipped(
        {"S01OA.xml": CLEAN, "IMMFTAN.xml": index, "INFORMA.xml": "<csm_informa/>", "dopo.jpg": b"\xff\xd8"}
    )
    documents = pico(write(package, "package.zip"), preview_url="https://museo.example/{FILE}")
    assert [texts(each, "pico:preview") for each in documents.values()] == [
        ["https://museo.example/la%20prima.jpg"],
        [],
    ]


def test_a_multimedia_record_gives_the_image_only_where_the_match_is_unique(write, one):
    links = [write(multimedia(ftan, f"https://img.example/foto {ftan}.jpg")) for ftan in ("77", "78", "79")]
    documents = pico([write(CLEAN), *links, one(3, FTAN="79"), one(4, FTAN="79")])
    assert [texts(each, "pico:Anchor") for each in documents.values()] == [
        ["title=visualizza immagine; URL=https://img.example/foto%2077.jpg"], [], [], [],
    ]  # fmt: skip


def test_images_are_matched_among_the_files_of_a_folder(write):
    write(f"<csm_immftan><csm_def>{relation(1, 'prima.jpg', 1)}</csm_def></csm_immftan>", "IMMFTAN.xml")
    write(multimedia("77", "https://img.example/77.jpg"), "z.xml")
    document = pico(write(CLEAN).parent, preview_url="https://museo.example/{FILE}")[UID]
    assert texts(document, "pico:preview") == ["https://museo.example/prima.jpg"]
    assert texts(document, "pico:Anchor") == ["title=visualizza immagine; URL=https://img.example/77.jpg"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (lambda: zipped({"a.xml": b" " * (70 << 20)}), "expands past the limit"),
        (lambda: zipped({"a.zip": zipped({"b.zip": zipped({"c.zip": PACKED["zip"]})})}), "nested deeper"),
        (lambda: PACKED["zip"][:100], "damaged"),
        (lambda: PACKED["gzip"][:40], "damaged"),
        (lambda: PACKED["tar"][:1000], "damaged"),
        (lambda: b"7z\xbc\xaf\x27\x1c\0\4", "7z archive: unpack it first"),
        (lambda: b"Rar!\x1a\x07\1\0", "rar archive: unpack it first"),
        (lambda: with_password(zipped({"a.xml": CLEAN})), "zip with a password: unpack it first"),
    ],
)
def test_a_bad_archive_is_refused_and_the_other_files_go_on(content, cause, write, one):
    documents, findings = read([write(content(), "bad.zip"), one(9)])
    assert list(documents) == ["0900000009-0"]
    assert cause in findings[0].message.en and "bad.zip" in findings[0].file


def test_a_cluttered_folder_with_an_accented_name_in_an_ascii_locale(write, out):
    for name in ("foto.JPG", "Thumbs.db", "__MACOSX/._a.xml", ".DS_Store", "relazione.pdf"):
        write(b"%PDF\0\xff", f"città vecchia/{name}")
    folder = write(CLEAN, "città vecchia/più schede.xml").parent
    done = cli(
        "convert", folder, "-o", out / "così", env={"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    )
    assert done.returncode == 0
    assert texts((out / f"così/pico/{UID}.xml").read_bytes(), "dc:title") == ["Pietà"]
    assert "più schede.xml" in (out / "così/report.csv").read_text("utf-8")
