import re
import shlex
import shutil
import socket
import zipfile

import httpx
import pytest
from lxml import html

import build
from app_client import checked, finished, running, unzipped
from iccd_pico.app.advice import without_flags
from iccd_pico.tables import dictionary
from iccd_pico.tables.rules import rules
from support import EXAMPLES, cli, files_in, needs_linux, sample, serious_faults, slow

MARKUP = "<img src=x onerror=document.title=1>&amp;"
DROP = """files => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of files) transfer.items.add(new File([new Uint8Array(bytes)], name));
    document.getElementById("drop").dispatchEvent(new DragEvent("drop", { dataTransfer: transfer, bubbles: true }));
}"""


def repeated(command, folder):
    assert cli(*shlex.split(command)[1:], cwd=folder).returncode in (0, 1)
    return files_in(folder / "iccd-pico-out")


def rows(page):
    return {row.findtext(".//small"): row.xpath("td")[1].text_content() for row in page.xpath("//tbody/tr")}


def test_drop_answer_review_and_take_by_keyboard(app, page, write):
    def sound(heading):
        page.get_by_role("heading", name=heading).first.wait_for()
        assert serious_faults(page) == [] and page.locator("main img").count() == 0

    package = write(b"", "misto.zip")
    with zipfile.ZipFile(package, "w") as archive:
        for name in "restricted.xml", "other-types.xml":
            archive.write(EXAMPLES / name, name)
    sheet = write(f'NCTR;NCTN;OGTD;ADSP\n09;1;"pietà {MARKUP}";1\n'.encode("cp1252"), f"{MARKUP}.csv")
    page.goto(app.url)
    sound("Check your records")
    page.evaluate(DROP, [[each.name, list(each.read_bytes())] for each in (package, sheet)])
    sound("Records that pass the checks: 7 of 8")
    assert page.locator("#questions select").evaluate_all("all => all.map(each => each.name)") == ["type", "encoding"]
    page.get_by_label("Of which type").press_sequentially("OA ")
    page.get_by_role("button", name="Run again").first.press("Enter")
    sound("All 8 records pass")
    page.reload()
    assert page.input_value("#type") == "OA" and sheet.name in page.inner_text(".notes")
    page.get_by_text("More:").press("Enter")
    sound("All 8 records pass")
    page.get_by_role("searchbox").fill("gentildonna")
    page.keyboard.press("Enter")
    sound("Review the records")
    page.get_by_role("link", name="ritratto di gentildonna").press("Enter")
    sound("What will be published")
    outcomes = rows(html.fromstring(page.content()))
    assert [outcomes[code] for code in ("LDCU", "PVCC")] == ["withheld: profile 2, personal data", "published"]
    assert "Riservat" in page.inner_text("#fields") and "Riservat" not in page.text_content("#published")
    page.goto(app.url + "records?q=pieta")
    page.get_by_role("link", name=f"pietà {MARKUP}").press("Enter")
    sound(f"pietà {MARKUP}")
    page.get_by_role("link", name="Verdict").press("Enter")
    for link in "museo.toml", "Download the output":
        with page.expect_download() as download:
            page.get_by_role("link", name=link).press("Enter")
        download.value.save_as(package.with_name(download.value.suggested_filename))
    taken = unzipped(package.with_name("iccd-pico.zip").read_bytes())
    assert taken == repeated(page.inner_text("#command"), package.parent) and f"pico/{build.UID}.xml" in taken
    assert all(url.startswith(app.url) for url in page.requested)


def test_a_folder_is_previewed_with_its_images_in_italian(app, page):
    page.goto(app.url + "?lang=it")
    page.set_input_files("#folder", EXAMPLES / "package")
    page.get_by_role("heading", name="Tutte le 10 schede").wait_for()
    assert page.locator("#questions").count() == 0 and page.locator(".offer").count() == 0
    page.get_by_role("button", name="Guarda il sito pubblico").click()
    page.get_by_role("link", name="Santa Lucia").click()
    page.wait_for_function("() => document.querySelector('.pictures img')?.naturalHeight == 1100")
    assert page.url == app.url + "site/record/0999000001-3"


@slow
def test_the_examples_with_more_choices_equal_convert(app, write):
    finished(app, "examples")
    more = {"withhold": "INVN, dess", "public_url": "https://catalogo.museo.example", "format": ["pico", "edm"]}
    assert "EDM needs your institution" in finished(app, "answer", **more).get_element_by_id("fault-format").text
    more |= {"data_provider": 'Museo "è" \\', "provider": "CulturaItalia", "rights": "CC0", "include_restricted": "1"}
    command = finished(app, "answer", **more).get_element_by_id("command").text
    folder = write(app.get("museo.toml").content, "museo.toml").parent
    shutil.copytree(EXAMPLES, folder / "examples")
    taken = unzipped(app.get("iccd-pico.zip").content)
    assert taken == repeated(command, folder) and len(taken) == 54
    assert not any(b"Riservat" in content for content in taken.values())


@slow
def test_each_open_question_is_asked_and_a_rejected_record_shows_its_faults(app):
    sheet = "TSK;NCTN;OGTD;LDCU;NSC\nOA;1;unità;via Segreta;nota\n".encode("cp850").replace(b"\x85", b"\x8a")
    verdict = checked(app, {"dos.csv": sheet})
    assert verdict.xpath("//*[@id='questions']//select/@name") == ["encoding"]
    verdict = finished(app, "answer", format="pico", encoding="cp850")
    (link,) = verdict.xpath("//details//a/@href")
    review = html.fromstring(app.get(httpx.URL(app.url).join(link)).text)
    assert (
        rows(review)["NCTR"] == "missing"
        and "answer the question" in review.xpath("//tr[@class='missing']")[0].text_content()
    )
    verdict = finished(app, "answer", format="pico", encoding="cp850", region="20")
    assert verdict.xpath("//*[@id='questions']//select/@name") == ["region", "encoding", "assume_profile"]
    assert rows(html.fromstring(app.get("records/1").text))["LDCU"] == "withheld: no valid ADSP"
    finished(app, "answer", format="pico", encoding="cp850", region="20", assume_profile="1")
    outcomes = rows(html.fromstring(app.get("records/1").text))
    assert (outcomes["LDCU"], outcomes["NSC"]) == ("published", "published")


@slow
def test_twins_and_broken_rules_each_lead_to_their_own_record(app):
    records = build.record(1), build.record(1, OGTD="gemella"), build.record(2, OGTD=None, SGTI="senza", LIR="X")
    verdict = checked(app, {"a.xml": build.document(*records), "b.xml": "<a"})
    assert "b.xml" in verdict.text_content() and "3 records" in app.get("records").text
    first, twin = (html.fromstring(app.get(f"records/{number}").text) for number in (1, 2))
    assert "same UID" not in first.text_content() and "already taken" not in first.text_content()
    assert "already taken" in twin.xpath("//tbody/tr[.//small='NCTN']")[0].text_content()


def test_progress_shows_and_a_run_can_be_cancelled(app, page):
    app.put("upload?name=many.xml", content=build.many(20_000))
    app.post("check")
    page.goto(app.url)
    page.wait_for_function("() => document.getElementById('read').textContent != '0'")
    assert serious_faults(page) == []
    page.get_by_role("button", name="Cancel").press("Enter")
    assert page.inner_text("#fault") == "Cancelled." and "many.xml" in page.inner_text("main")


@slow
def test_no_secret_another_origin_or_another_host_gets_nothing(app):
    finished(app, "examples")
    root = str(httpx.URL(app.url).join("/"))
    answers = [app.get(url) for url in (root, root + "records/1", root + "x/records/1", app.url[:-2] + "/")]
    for headers in (
        {"Origin": "http://other.example"},
        {"Origin": "null"},
        {"Host": "other.example"},
        {"Sec-Fetch-Site": "same-site"},
    ):
        answers += [app.get("records/1", headers=headers), app.post("clear", headers=headers)]
    assert {(each.status_code, each.text) for each in answers} == {(403, "")}
    assert "Your record" in app.get("records/1").text


@slow
@needs_linux
def test_uploads_stay_in_a_private_folder_that_goes_on_exit_or_at_the_next_start(tmp_path):
    temporary = tmp_path / "temporary"
    with running(temporary) as killed:
        checked(killed, {"../../escaped.xml": build.many(1)})
        (folder,) = temporary.iterdir()
        assert folder.stat().st_mode & 0o777 == 0o700 and not list(tmp_path.rglob("*escaped*"))
        with running(temporary):
            assert len(list(temporary.iterdir())) == 2
        killed.process.kill()
    assert list(temporary.iterdir()) == [folder]
    with running(temporary) as app:
        assert not folder.exists()
        app.post("examples")
        app.post("quit")
        assert app.process.wait(30) == 0
    assert list(temporary.iterdir()) == []


def test_an_upload_over_the_limit_is_refused_before_it_is_read(app):
    url = httpx.URL(app.url)
    with socket.create_connection((url.host, url.port)) as connection:
        head = f"PUT {url.path}upload?name=a.zip HTTP/1.1\r\nHost: {url.netloc.decode()}\r\n"
        connection.sendall(f"{head}Content-Length: {21 << 30}\r\n\r\n".encode())
        assert connection.recv(100).startswith(b"HTTP/1.1 413")
    assert "Files taken" not in app.get("").text


@slow
def test_no_advice_names_a_flag(app):
    rows = "TSK;NCTR;NCTN;ADSP;OGTD;LDCU\n;09;1;;unità;\nOA;;2;;b;\nXY;09;3;;c;\nOA;09;4;;d;via\nOA;09;5;boh;e;via\n"
    checked(app, {"a.csv": rows.encode("cp1252")})
    for form in {"withhold": "LDCU"}, {"withhold": "ZZZ"}, {"base": "a b"}, {"image_url": "{"}, {"rights": "mia"}:
        verdict = finished(app, "answer", format="pico", **form)
        verdict.get_element_by_id("command").drop_tree()
        assert verdict.xpath("//p[@role='alert']/@id") == (
            [] if "LDCU" in form.values() else [f"fault-{next(iter(form))}"]
        )
        assert "--" not in verdict.text_content() + html.fromstring(app.get("records/4").text).text_content()


@pytest.mark.parametrize("lang", ["en", "it"])
def test_no_rule_is_explained_with_a_flag(lang):
    said = [without_flags(text, lang) for rule in rules().values() for text in (rule.meaning, rule.cure)]
    assert [each for each in said if re.search(r"--\w|iccd-pico columns", each) or not each] == []


@slow
def test_a_number_is_found_without_its_zeros_and_a_field_is_withheld_from_its_row(app):
    checked(app, {"a.xml": build.record(41089, INVN="inv-7", CMPN="Zeta")})
    assert "1 record" in app.get("records?q=41089").text
    (button,) = html.fromstring(app.get("records/1").text).xpath("//tr[.//small='INVN']//button")
    finished(app, "answer", **{button.get("name"): button.get("value")})
    finished(app, "answer", **{"was:format": "pico ttl jsonld", "format": "pico"})  # from a tab opened earlier
    assert rows(html.fromstring(app.get("records/1").text))["INVN"] == "withheld: further fields to withhold"
    assert not any(b"inv-7" in each for each in unzipped(app.get("iccd-pico.zip").content).values())


@slow
def test_the_review_of_every_type_agrees_with_the_download(app):
    names = sample(dictionary.shipped_names(), 4)

    def value(number):
        return lambda field: "zq" + "".join(filter(str.isalpha, "x".join(field.path).lower())) + f"x{'a' * number}qz"

    made = [build.schema_record(name, value(at), at, ADSP=1, ADP=1, RVEL=None) for at, name in enumerate(names, 1)]
    checked(app, {"a.xml": build.document(*made)})
    for all_fields in "", "1":
        finished(app, "answer", all_fields=all_fields)
        written = unzipped(app.get("iccd-pico.zip").content)["records.ttl"].decode().lower()
        for number in range(1, len(names) + 1):
            cells = [row.xpath("td") for row in html.fromstring(app.get(f"records/{number}").text).xpath("//tbody/tr")]
            said = {text.findtext("span") or "": outcome.text_content() for text, outcome, _ in cells}
            marked = {text: outcome for text, outcome in said.items() if text.startswith("zq")}
            wrong = {text: outcome for text, outcome in marked.items() if (outcome == "published") != (text in written)}
            assert len(marked) > 20 and wrong == {}


def test_a_spreadsheet_is_matched_on_the_column_screen(app, page, write):
    sheet = "Codice;Oggetto;Didascalia;Misure;Note\nA1;dipinto;Marina;70 x 100;prestito Segreti\nA2;statua;Ebe;120;\n"
    page.goto(app.url + "?lang=it")
    page.evaluate(DROP, [["inventario.csv", list(sheet.encode())]])
    page.get_by_role("heading", name="Che cosa contengono le colonne").wait_for()
    assert serious_faults(page) == [] and "prestito Segreti" in page.inner_text("#columns")
    page.get_by_label("Di che tipo").select_option("OA")
    page.get_by_label("Quale colonna distingue").select_option("Codice")
    page.get_by_label("In quale unità").select_option("cm")
    page.get_by_label("In quale comune").fill("Luca")
    page.get_by_label("Didascalia").select_option("SGTT|SGLT|OGTN|OGDN|OGN")
    page.get_by_role("button", name="Aggiorna le prime schede").click()
    assert "Lucca" in page.inner_text("#fault-town") and page.input_value("#town") == "Luca"
    page.get_by_label("In quale comune").fill("Lucca")
    page.get_by_role("button", name="Aggiorna le prime schede").click()
    page.get_by_role("heading", name="Marina").wait_for()
    assert "Lucca" in page.inner_text("#first") and "Segreti" not in page.inner_text("#first")
    page.get_by_role("button", name="Conferma le colonne").click()
    page.get_by_role("heading", name="Tutte le 2 schede").wait_for()
    page.goto(app.url + "files")
    page.evaluate(DROP, [["2027.csv", list(sheet.replace("Ebe", "Flora").encode())]])
    page.get_by_role("heading", name="2027.csv è di nuovo l'intero catalogo").wait_for()
    assert page.locator("#difference b").all_inner_texts() == ["0", "1", "0", "0", "0"] and serious_faults(page) == []


@slow
def test_the_empty_sheet_needs_no_column_to_be_changed(app):
    model = app.get("inventario.csv").content
    screen = checked(app, {"mio.csv": model + b"1;dipinto" + b";x" * 12})
    assert len(screen.xpath("//*[@id='columns']//option[@selected]")) == 14
    assert screen.xpath("//*[@id='questions']//select/@name") == ["type", "assume_profile"]
