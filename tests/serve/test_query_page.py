import re

from lxml import html

from iccd_pico.pages.questions import themes, word_for
from iccd_pico.store.query.ask import library
from iccd_pico.store.query.sparql_text import parameters


def shown(site, **given):
    return html.fromstring(site.get("/query", params={"lang": "it"} | given).text)


def test_every_question_has_a_theme_and_every_parameter_and_column_a_word():
    assert sorted(each.name for questions in themes(None).values() for each in questions) == sorted(library())
    for each in library().values():
        selected = re.sub(r"\(.*? AS ", "", re.search(r"^SELECT.*|\Z", each.text, re.MULTILINE)[0])
        assert [
            name for name in (*parameters(each.text), *re.findall(r"\?(\w+)", selected)) if word_for(name).it == name
        ] == []


def test_only_questions_that_the_store_can_answer_are_offered(site):
    offered = " ".join(shown(site).xpath("//aside//@href"))
    assert "works-commissioned-by" in offered and "count-by-type" in offered and "arco-" not in offered


def test_numbers_are_read_as_people_type_them_and_all_is_in_the_pages_language(site):
    near = shown(site, name="works-near", lat="43,84", km="25 ")
    assert near.xpath("//thead//th/text()") == ["Scheda", "Titolo", "Comune"] and len(near.xpath("//tbody/tr")) == 13
    assert (
        shown(site, name="works-near", lat="nord").findtext(".//p[@role='alert']") == "Latitudine: indicare un numero"
    )


def test_the_download_answers_the_form_beside_it(site):
    (form,) = shown(site, name="works-in-municipality").xpath("//form[.//*[@name='download']]")
    given = dict(form.fields) | {"municipality": "Gubbio", "download": "csv"}
    header, *rows = site.get("/query", params=given).content.decode("utf-8-sig").splitlines()
    assert header == "Scheda;Titolo;Luogo" and len(rows) == 4


def test_another_language_keeps_the_query_and_a_slip_is_a_syntax_error(site):
    posted = html.fromstring(site.post("/query?lang=en", data={"query": "SELEC * {}"}).text)
    assert "syntax error at line 1" in posted.findtext(".//p[@role='alert']")
    other = html.fromstring(site.get("/query" + posted.xpath("//a[@hreflang]/@href")[0]).text)
    assert other.get_element_by_id("sparql").text == "SELEC * {}"


def test_no_answer_links_to_a_page_that_is_not_there(site):
    links = shown(site, name="children-without-mother").xpath("//tbody//@href")
    assert [site.get(each[1:]).status_code for each in links] == [200]
