"""The RDF terms that the code names, as prefixed names. vocab/ says what ours mean."""


class DC:
    contributor = "dc:contributor"
    coverage = "dc:coverage"
    creator = "dc:creator"
    date = "dc:date"
    description = "dc:description"
    format = "dc:format"
    identifier = "dc:identifier"
    publisher = "dc:publisher"
    relation = "dc:relation"
    rights = "dc:rights"
    source = "dc:source"
    subject = "dc:subject"
    title = "dc:title"
    type = "dc:type"


class DCTERMS:
    DCMIType = "dcterms:DCMIType"
    URI = "dcterms:URI"
    accessRights = "dcterms:accessRights"
    alternative = "dcterms:alternative"
    created = "dcterms:created"
    creator = "dcterms:creator"
    extent = "dcterms:extent"
    hasPart = "dcterms:hasPart"
    hasVersion = "dcterms:hasVersion"
    isPartOf = "dcterms:isPartOf"
    isReferencedBy = "dcterms:isReferencedBy"
    issued = "dcterms:issued"
    license = "dcterms:license"
    medium = "dcterms:medium"
    provenance = "dcterms:provenance"
    references = "dcterms:references"
    rightsHolder = "dcterms:rightsHolder"
    spatial = "dcterms:spatial"
    tableOfContents = "dcterms:tableOfContents"
    temporal = "dcterms:temporal"


class PICO:
    Anchor = "pico:Anchor"
    Iconclass = "pico:Iconclass"
    PostalAddress = "pico:PostalAddress"
    Thesaurus = "pico:Thesaurus"
    author = "pico:author"
    commissioner = "pico:commissioner"
    editor = "pico:editor"
    materialAndTechnique = "pico:materialAndTechnique"
    preview = "pico:preview"
    producer = "pico:producer"


class ICCD:
    ADS = "iccd:ADS"
    CD = "iccd:CD"
    NCT = "iccd:NCT"
    UID = "iccd:UID"


class IP:
    Agent = "ip:Agent"
    Building = "ip:Building"
    Citation = "ip:Citation"
    Collection = "ip:Collection"
    Group = "ip:Group"
    Municipality = "ip:Municipality"
    Owner = "ip:Owner"
    PlainText = "ip:PlainText"
    ReadingConstraintComponent = "ip:ReadingConstraintComponent"
    Record = "ip:Record"
    Region = "ip:Region"
    aboutField = "ip:aboutField"
    agentName = "ip:agentName"
    author = "ip:author"
    birthYear = "ip:birthYear"
    century = "ip:century"
    citation = "ip:citation"
    citationYear = "ip:citationYear"
    code = "ip:code"
    collectedYear = "ip:collectedYear"
    comparison = "ip:comparison"
    currentProvince = "ip:currentProvince"
    dates = "ip:dates"
    deathYear = "ip:deathYear"
    element = "ip:element"
    endYear = "ip:endYear"
    event = "ip:event"
    eventAgent = "ip:eventAgent"
    eventEnd = "ip:eventEnd"
    eventPlace = "ip:eventPlace"
    eventSite = "ip:eventSite"
    eventStart = "ip:eventStart"
    exempt = "ip:exempt"
    file = "ip:file"
    group = "ip:group"
    iconclass = "ip:iconclass"
    imageCount = "ip:imageCount"
    inscription = "ip:inscription"
    inventoryNumber = "ip:inventoryNumber"
    istatCode = "ip:istatCode"
    level = "ip:level"
    line = "ip:line"
    municipality = "ip:municipality"
    note = "ip:note"
    pages = "ip:pages"
    path = "ip:path"
    placeName = "ip:placeName"
    plainPico = "ip:plainPico"
    province = "ip:province"
    related = "ip:related"
    restoredYear = "ip:restoredYear"
    restricted = "ip:restricted"
    startYear = "ip:startYear"
    subgroup = "ip:subgroup"
    uid = "ip:uid"
    version = "ip:version"
    withoutUnit = "ip:withoutUnit"


class RDF:
    type = "rdf:type"
    value = "rdf:value"


class RDFS:
    label = "rdfs:label"
    seeAlso = "rdfs:seeAlso"


class SKOS:
    Concept = "skos:Concept"
    altLabel = "skos:altLabel"
    broader = "skos:broader"
    closeMatch = "skos:closeMatch"
    exactMatch = "skos:exactMatch"
    prefLabel = "skos:prefLabel"


class GEO:
    lat = "geo:lat"
    long = "geo:long"


class EDM:
    Agent = "edm:Agent"
    Place = "edm:Place"
    ProvidedCHO = "edm:ProvidedCHO"
    TimeSpan = "edm:TimeSpan"
    WebResource = "edm:WebResource"
    aggregatedCHO = "edm:aggregatedCHO"
    begin = "edm:begin"
    currentLocation = "edm:currentLocation"
    dataProvider = "edm:dataProvider"
    end = "edm:end"
    hasView = "edm:hasView"
    isShownAt = "edm:isShownAt"
    isShownBy = "edm:isShownBy"
    object = "edm:object"
    provider = "edm:provider"
    rights = "edm:rights"
    type = "edm:type"


class ORE:
    Aggregation = "ore:Aggregation"


class OWL:
    sameAs = "owl:sameAs"


class RDA:
    biographicalInformation = "rdaGr2:biographicalInformation"
    dateOfBirth = "rdaGr2:dateOfBirth"
    dateOfDeath = "rdaGr2:dateOfDeath"


class WGS84:
    lat = "wgs84_pos:lat"
    long = "wgs84_pos:long"
