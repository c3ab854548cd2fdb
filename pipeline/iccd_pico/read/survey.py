"""A survey is a first look through the input, for what one file says about the records in another."""

from collections.abc import Iterator

from iccd_pico.model.record import Unreadable
from iccd_pico.read.files.inputs import InputFiles
from iccd_pico.read.files.sources import sources
from iccd_pico.read.forms import Reader
from iccd_pico.read.images import Images


def survey(files: InputFiles, reader: Reader, images: Images) -> Iterator[Unreadable]:
    for source in sources(files):
        if not isinstance(source, Unreadable):
            if source.name.endswith("summary.json"):
                reader.older_outputs.look_at(source)
            else:
                yield from images.look_at(source, reader)
    images.index_links(files, reader)
    if images.files:
        images.files.look_through(files)
