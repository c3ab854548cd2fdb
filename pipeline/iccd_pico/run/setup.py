"""A run's options, checked and made ready for use."""

from functools import cached_property

from iccd_pico.check.own_shapes import own_shapes
from iccd_pico.check.shapes import Shapes, pico_shapes
from iccd_pico.derive.user_links import UserLinks
from iccd_pico.graph.edm import Publisher
from iccd_pico.map.subjects import Subjects
from iccd_pico.map.urls import UrlTemplate
from iccd_pico.model.addresses import resolves_here, site_root
from iccd_pico.model.dataset import dataset_of
from iccd_pico.model.europeana import provider_details
from iccd_pico.model.finding import VIOLATION, Finding
from iccd_pico.model.messages import require_choice
from iccd_pico.model.names import DEFAULT_BASE
from iccd_pico.model.options import Options, PathLike
from iccd_pico.tables.registry import Registry
from iccd_pico.tables.rules import require_rule
from iccd_pico.withhold.policy import Policy
from iccd_pico.write.records.format import Context


class Setup:
    """Making a Setup raises SetupError for any option that is wrong, before a record is read."""

    def __init__(self, options: Options) -> None:
        self.options = options
        self.base = options.base or DEFAULT_BASE
        self.registry = Registry(options.mapping, options.namespace)
        self.namespaces = self.registry.namespaces
        self.policy = Policy(self.registry, options)
        if options.type:
            require_choice("--type", self.registry.spelled(options.type), sorted(self.registry.types))
        given = {
            "preview-url": options.preview_url,
            "image-url": options.image_url,
            "record-url": options.record_url
            or (self.base + "{UID}" if resolves_here(self.base, options.public_url) else ""),
        }
        self.templates = {
            f"@{name}": UrlTemplate(f"--{name}", template, self.registry)
            for name, template in given.items()
            if template
        }
        details = provider_details(options.data_provider, options.provider, options.rights)
        site = site_root(options.public_url) if options.public_url else ""
        # EDM has no place for the mark of a restricted record.
        publisher = Publisher(details, self.base, site) if details and not options.include_restricted else None
        self.context = Context(self.namespaces, publisher, base=self.base, dataset=dataset_of(vars(options)))
        self.links = UserLinks(options.links)
        self._ignored = {code.strip().lower() for code in options.ignore}
        for code in self._ignored if not options.shapes else ():  # a user's own shapes may have any code
            require_rule(code)
        refines = options.refine_subjects or options.subjects_file is not None
        self.subjects = Subjects(options.subjects_file) if refines else None

    def is_ignored(self, finding: Finding) -> bool:
        """Tell whether --ignore hides a finding. A Violation keeps its record back, so it is always shown."""
        return finding.code in self._ignored and finding.severity != VIOLATION

    @cached_property
    def own_shapes(self) -> dict[PathLike, str]:
        return own_shapes(self.options.shapes)

    def shapes(self, with_plain: bool = True, with_derived: bool = True) -> Shapes:
        return pico_shapes(self.registry, self.own_shapes.values(), with_plain, with_derived)
