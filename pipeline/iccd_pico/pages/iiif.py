"""The store's images are described in IIIF: by Presentation 3 for each record, and by Image 3 at level 0."""

import io
from collections.abc import Iterable
from html import escape
from typing import Any, NamedTuple

from iccd_pico.model.description import Description
from iccd_pico.model.image import image_path, manifest_path
from iccd_pico.model.messages import Text
from iccd_pico.model.terms import DC, DCTERMS, PICO
from iccd_pico.model.work import ConceptKind
from iccd_pico.pages.cards import pictures_of
from iccd_pico.pages.site import Site
from iccd_pico.store.embedded import listing
from iccd_pico.store.embedded.catalogue import Catalogue
from iccd_pico.tables.labels import ELEMENT_LABELS, EVENT_LABELS
from iccd_pico.tables.relations import RELATIONS, TO_AGENTS, TO_CONCEPTS
from iccd_pico.write.records.formats import OF_THE_SITE

PRESENTATION = "http://iiif.io/api/presentation/3/context.json"
IMAGE = "http://iiif.io/api/image/3/context.json"
MANIFESTS_A_PAGE = 1000

Json = dict[str, Any]


class Size(NamedTuple):
    width: int
    height: int

    def __str__(self) -> str:
        return f"{self.width},{self.height}"


def size_of(jpeg: bytes) -> Size:
    from PIL import Image

    return Size(*Image.open(io.BytesIO(jpeg)).size)


def collection_path(number: int) -> str:
    return f"iiif/collection-{number}.json" if number else "iiif/collection.json"


def _both(text: Text) -> Json:
    return {"it": [text.it], "en": [text.en]}


class Documents:
    def __init__(self, site: Site, catalogue: Catalogue, root: str) -> None:
        self._site, self._index, self._root = site, catalogue.index, root
        self._name = {"none": [site.options.repository_name]}
        self._holders = site.holders(catalogue)

    def _rights(self, sources: Iterable[str]) -> Json:
        """Return the rights of an image of one of these sources, if they all have the same."""
        rights, *others = {self._holders[each].rights for each in sources}
        return {"rights": rights} if rights and not others else {}

    def sizes(self, key: str) -> list[Size]:
        """Return the size of the thumbnail and of the large image, or nothing if the store lacks the image."""
        return [size_of(jpeg) for is_small in (True, False) if (jpeg := self._index.image(key, is_small))]

    def information(self, key: str, sizes: list[Size]) -> Json:
        return {
            "@context": IMAGE,
            **self._service(key),
            "protocol": "http://iiif.io/api/image",
            **sizes[-1]._asdict(),
            "sizes": [each._asdict() for each in dict.fromkeys(sizes)],
            **self._rights(self._holders),
        }

    def _service(self, key: str) -> Json:
        return {"id": f"{self._root}iiif/image/{key}", "type": "ImageService3", "profile": "level0"}

    def _image(self, key: str, size: Size, is_thumbnail: bool) -> Json:
        return {
            "id": self._root + image_path(key, is_thumbnail),
            "type": "Image",
            "format": "image/jpeg",
            **size._asdict(),
        }

    def manifest(self, record: Description) -> Json:
        page, work = f"{self._root}record/{record.uid}", record.work
        credits = [each.credit for each in pictures_of(record, "")]
        canvases = [
            self._canvas(record, number, key, credits[number - 1]) for number, key in enumerate(record.images, 1)
        ]
        holder = [self._site.options.data_provider or self._site.options.repository_name]
        summary = list(map(_as_text, work.texts(DC.description)))
        return {
            "@context": PRESENTATION,
            "id": self._root + manifest_path(record.uid),
            "type": "Manifest",
            "label": {"it": [record.title]},
            **({"summary": {"it": summary}} if summary else {}),
            "metadata": [{"label": _both(label), "value": {"it": texts}} for label, texts in _facts(record) if texts],
            **self._rights([record.work.source]),
            "requiredStatement": {"label": _both(Text("Provided by", "Fornito da")), "value": {"none": holder}},
            "thumbnail": canvases[0]["thumbnail"],
            "homepage": [{"id": page, "type": "Text", "label": {"it": [record.title]}, "format": "text/html"}],
            "seeAlso": [
                {
                    "id": f"{page}.{suffix}",
                    "type": "Dataset",
                    "label": {"none": [each.label]},
                    "format": each.media_type,
                }
                for suffix, each in OF_THE_SITE.items()
            ],
            "partOf": [{"id": self._root + collection_path(0), "type": "Collection", "label": self._name}],
            "items": canvases,
        }

    def _canvas(self, record: Description, number: int, key: str, credit: str) -> Json:
        iri, (small, large) = f"{self._root}iiif/{record.uid}/canvas/{number}", self.sizes(key)
        body = self._image(key, large, is_thumbnail=False) | {"service": [self._service(key)]}
        painting = {"id": f"{iri}/image", "type": "Annotation", "motivation": "painting", "target": iri, "body": body}
        credited = {"label": _both(Text("Photograph", "Fotografia")), "value": {"none": [_as_text(credit)]}}
        return {
            "id": iri,
            "type": "Canvas",
            "label": _both(Text(f"Image {number}", f"Immagine {number}")),
            **large._asdict(),
            **({"requiredStatement": credited} if credit else {}),
            "thumbnail": [self._image(key, small, is_thumbnail=True)],
            "items": [{"id": f"{iri}/page", "type": "AnnotationPage", "items": [painting]}],
        }

    @property
    def pages(self) -> range:
        """Return the numbers of the collection's parts. A small collection has none."""
        count = -(-listing.count_with_images(self._index) // MANIFESTS_A_PAGE)
        return range(1, count + 1 if count > 1 else 1)

    def collection(self, number: int = 0) -> Json:
        """Return the whole collection, or one of its parts."""
        if not number and (pages := self.pages):
            items = [self._collection(each) for each in pages]
        else:
            rows = listing.with_images(self._index, max(0, number - 1) * MANIFESTS_A_PAGE, MANIFESTS_A_PAGE)
            items = [
                {"id": self._root + manifest_path(uid), "type": "Manifest", "label": {"it": [title]}}
                for uid, title in rows
            ]
        return {"@context": PRESENTATION, **self._collection(number), "items": items}

    def _collection(self, number: int) -> Json:
        label = {"none": [f"{self._site.options.repository_name} ({number})"]} if number else self._name
        return {
            "id": self._root + collection_path(number),
            "type": "Collection",
            "label": label,
        }


def _facts(record: Description) -> list[tuple[Text, list[str]]]:
    work = record.work
    keepers = [each.name for each in (work.collection, work.building) if each]
    facts = [
        (Text("Object", "Oggetto"), work.terms(ConceptKind.OBJECT_TYPE)),
        *((role.label, [each.text for each in work.attributed(role.name)]) for role in TO_AGENTS),
        *((kind.label, work.terms(kind.name)) for kind in TO_CONCEPTS if kind.heading),
        *((label, [each.text for each in work.dated(event)]) for event, label in EVENT_LABELS.items()),
        *((ELEMENT_LABELS[each], work.texts(each)) for each in (PICO.materialAndTechnique, DCTERMS.extent)),
        *([(RELATIONS[work.location.role].label, [*keepers, work.location.text])] if work.location else []),
        (ELEMENT_LABELS[DC.identifier], [record.uid]),
    ]
    return [(label, [_as_text(each) for each in texts if each]) for label, texts in facts]


def _as_text(value: str) -> str:
    """Keep a value from being taken for HTML. Viewers show metadata as HTML, so one with markup is sent escaped."""
    return f"<span>{escape(value)}</span>" if "<" in value else value
