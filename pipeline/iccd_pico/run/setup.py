"""A run's options, checked and made ready for use."""

from functools import cached_property

from iccd_pico.check.shapes import Shapes
from iccd_pico.map.subjects import Subjects
from iccd_pico.map.urls import UrlTemplate
from iccd_pico.model.names import DEFAULT_BASE
from iccd_pico.model.options import Options, require_choice
from iccd_pico.tables.registry import Registry
from iccd_pico.withhold.policy import Policy


class Setup:
    """Raises SetupError for any option that is wrong, before a record is read."""

    def __init__(self, options: Options) -> None:
        self.options = options
        self.base = options.base or DEFAULT_BASE
        self.registry = Registry(options.mapping, options.namespace)
        self.namespaces = self.registry.namespaces
        self.policy = Policy(self.registry, options)
        self.default_type = (options.type or "").upper()
        if self.default_type:
            require_choice("--type", self.default_type, list(self.registry.by_type))
        given = {
            "preview-url": options.preview_url,
            "image-url": options.image_url,
            "record-url": options.record_url,
        }
        self.templates = {
            f"@{name}": UrlTemplate(f"--{name}", template, self.registry)
            for name, template in given.items()
            if template
        }
        refines = options.refine_subjects or options.subjects_file is not None
        self.subjects = Subjects(options.subjects_file) if refines else None

    @cached_property
    def shapes(self) -> Shapes:
        return Shapes(self.registry, self.options.shapes)
