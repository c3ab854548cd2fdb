import re
import subprocess
import time
from urllib.parse import urljoin

import pytest
from lxml import etree
from sickle import Sickle

import iccd_pico
from servers import serving
from support import ENVIRONMENT, EXAMPLES, SHARED, cli, files_in, needs_shared, options, program, slow

CHALICE = "oai:example.org:0999000002-0"
LIST = "verb=ListRecords&metadataPrefix=pico"
GOOD = [
    "verb=Identify", "verb=ListSets", "verb=ListMetadataFormats", f"verb=ListMetadataFormats&identifier={CHALICE}",
    f"verb=GetRecord&metadataPrefix=pico&identifier={CHALICE}", "verb=ListIdentifiers&metadataPrefix=pico", LIST,
    "verb=ListRecords&metadataPrefix=oai_dc&from=2020-01-01&until=2999-01-01&set=type:OA",
]  # fmt: skip
BAD = {
    "": "badVerb",
    "verb=Other": "badVerb",
    "verb=Identify&verb=Identify": "badVerb",
    "verb=Identify&set=a": "badArgument",
    "verb=ListRecords": "badArgument",
    f"{LIST}&metadataPrefix=pico": "badArgument",
    f"{LIST}&resumptionToken=a": "badArgument",
    f"{LIST}&from=2020-02-30": "badArgument",
    f"{LIST}&from=2020-01-01&until=2021-01-01T00:00:00Z": "badArgument",
    f"{LIST}&from=2021-01-01&until=2020-01-01": "badArgument",
    f"{LIST}&set=%3C%22%00": "badArgument",
    "verb=ListRecords&resumptionToken=%3C%22%00%C3%A8": "badResumptionToken",
    "verb=ListRecords&resumptionToken=WzEsMl0": "badResumptionToken",
    "verb=ListSets&resumptionToken=a": "badResumptionToken",
    "verb=ListRecords&metadataPrefix=marc": "cannotDisseminateFormat",
    f"verb=GetRecord&metadataPrefix=marc&identifier={CHALICE}": "cannotDisseminateFormat",
    "verb=GetRecord&metadataPrefix=pico&identifier=%25zz%22%3C%00": "idDoesNotExist",
    "verb=ListMetadataFormats&identifier=oai:example.org:1": "idDoesNotExist",
    f"{LIST}&until=2001-01-01": "noRecordsMatch",
    f"{LIST}&set=uid:1": "noRecordsMatch",
}


def ask(client, query):
    response = client.get("/oai?" + query)
    assert (response.status_code, response.headers["content-type"]) == (200, "text/xml; charset=utf-8")
    return etree.fromstring(response.content)


def headers(client, **arguments):
    listed = Sickle(client.url + "/oai").ListIdentifiers(metadataPrefix="pico", **arguments)
    return {header.identifier.rpartition(":")[2]: header for header in listed}


@pytest.mark.parametrize("query", BAD)
def test_each_error_has_its_code(query, site):
    answer = ask(site, query)
    assert answer.find("{*}error").get("code") == BAD[query]
    assert bool(answer.find("{*}request").attrib) == (BAD[query] not in ("badVerb", "badArgument"))


@pytest.mark.parametrize("query", GOOD)
def test_post_answers_as_get_does(query, site):
    posted = site.post("/oai", content=query, headers={"Content-Type": "application/x-www-form-urlencoded"})
    answer = ask(site, query)[2]
    assert answer.tag.endswith(query.partition("&")[0][5:])
    assert etree.tostring(etree.fromstring(posted.content)[2]) == etree.tostring(answer)


@needs_shared
def test_every_answer_is_valid_by_the_schemas(site):
    class Local(etree.Resolver):
        def resolve(self, url, _, context):
            return self.resolve_filename(str(SHARED / "xsd/oai" / url.rpartition("/")[2]), context)

    parser = etree.XMLParser()
    parser.resolvers.add(Local())
    xs = 'xmlns="http://www.w3.org/2001/XMLSchema"'
    # PICO's own schema is not to be had, so its root takes any content, and is emptied below.
    both = f"""<schema {xs} targetNamespace="http://purl.org/pico/1.0/">
        <import namespace="http://www.openarchives.org/OAI/2.0/" schemaLocation="OAI-PMH.xsd"/>
        <import namespace="http://www.openarchives.org/OAI/2.0/oai_dc/" schemaLocation="oai_dc.xsd"/>
        <element name="record"/></schema>"""
    schema = etree.XMLSchema(etree.fromstring(both, parser))
    for query in [*GOOD, *BAD]:
        answer = ask(site, query)
        for record in answer.findall(".//{http://purl.org/pico/1.0/}record"):
            record.clear()
        schema.assertValid(answer)


@pytest.mark.parametrize("prefix", ["pico", "oai_dc"])
def test_sickle_harvests_every_record(prefix, site):
    records = list(Sickle(site.url + "/oai").ListRecords(metadataPrefix=prefix))
    assert len(records) == len({record.header.identifier for record in records}) == 25
    assert ["Il guardiano"] in [record.metadata["title"] for record in records]


def test_the_perl_client_harvests_every_record(site):
    command = [program("oai_pmh"), "-X", "ListRecords", "--metadataPrefix", "pico", site.url + "/oai"]
    output = subprocess.check_output(command, env=ENVIRONMENT)
    assert output.count(b"identifier: oai:example.org:") == output.count(b"</pico:record>") == 25


def test_sets(site):
    sizes = {each.setSpec: len(headers(site, set=each.setSpec)) for each in Sickle(site.url + "/oai").ListSets()}
    assert (sizes["type"], sizes["type:OA"], sizes["type:SMO"], sizes["region:umbria"], len(sizes)) == (
        25,
        12,
        1,
        4,
        18,
    )


@slow
def test_harvest_then_convert_gives_the_same_pico(site, tmp_path):
    assert "25 records" in cli("harvest", site.url + "/oai", "-o", tmp_path / "harvest").out
    iccd_pico.convert(tmp_path / "harvest", tmp_path / "again", options())
    iccd_pico.convert(EXAMPLES, tmp_path / "direct", options())
    assert files_in(tmp_path / "again/pico") == files_in(tmp_path / "direct/pico")


@slow
def test_a_nightly_update(store, one):
    with serving(store, "--page-size", 15) as client:
        before = headers(client)
        token = ask(client, LIST).findtext(".//{*}resumptionToken")
    time.sleep(1)  # datestamps count seconds
    since = time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime())
    with serving(store, "--page-size", 15) as client:
        cli("load", EXAMPLES, one(), "--images", "--store", store)
        cli("remove", "0999000001-3", "--store", store)
        changed = headers(client, **{"from": since})
        assert {uid: each.deleted for uid, each in changed.items()} == {
            "0900000001-0": False, "0999000001-3": True, "0999000001-0": False,
        }  # fmt: skip
        assert all(
            each.datestamp == before[uid].datestamp for uid, each in headers(client).items() if uid not in changed
        )
        rest = ask(client, f"verb=ListRecords&resumptionToken={token}")
        assert (len(rest.findall(".//{*}header")), rest.findtext(".//{*}resumptionToken")) == (11, "")
        removed = "identifier=oai:example.org:0999000001-3"
        assert ask(client, f"verb=GetRecord&metadataPrefix=pico&{removed}").find(".//{*}metadata") is None
        assert ask(client, f"verb=ListMetadataFormats&{removed}")[2].get("code") == "noMetadataFormats"
        assert client.get("/record/0999000001-3").status_code == 410


@slow
def test_a_store_with_no_record_has_no_sets(one, out):
    cli("load", one(OGTD=None), "--store", out)
    with serving(out) as client:
        assert ask(client, "verb=ListSets")[2].get("code") == "noSetHierarchy"


@slow
def test_a_store_with_restricted_values_is_served_only_on_request(one, out):
    path = one(ADSP=2, LDCU="via Segreta")
    cli("load", path, "--store", out, "--include-restricted")
    done = cli("serve", "--store", out, "--port", 0)
    assert done.returncode == 2 and "--include-restricted" in done.text
    with serving(out, "--include-restricted", "--public-url", "https://museo.example/catalogo/") as client:
        assert "Segreta" in client.get("/oai?" + LIST).text
        assert ask(client, "verb=Identify").findtext(".//{*}baseURL") == "https://museo.example/catalogo/oai"
    cli("load", path, "--store", out)
    with serving(out) as client:
        assert "Segreta" not in client.get("/oai?" + LIST).text and "0 records" in client.get("/?q=segreta").text


@pytest.mark.parametrize("public_url", [[], ["--public-url", "https://museo.example/catalogo"]])
def test_a_stray_slash_leads_to_the_address_under_a_proxys_path(public_url, example_store):
    with serving(example_store, *public_url) as client:
        for path in "oai/?verb=Identify", "sparql/", "record/0999000002-0/", "query/":
            location = client.get("/" + path).headers["location"]
            asked = "https://museo.example/catalogo/" + path
            assert urljoin(asked, location) == re.sub(r"/(\?|$)", r"\1", asked)
        assert client.get("/nowhere/").status_code == 404
