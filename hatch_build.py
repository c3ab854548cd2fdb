"""Gives the build its dependencies, for the machine that installs from source."""

from typing import Any

from hatchling.metadata.plugin.interface import MetadataHookInterface
from packaging.tags import platform_tags


def dependencies(config: dict[str, list[str]], platforms: list[str]) -> list[str]:
    lacks_wheel = any(platform.startswith("musllinux") or platform == "win32" for platform in platforms)
    return config["dependencies"] + ([] if lacks_wheel else config["except-on-musl"])


class Hook(MetadataHookInterface):
    def update(self, metadata: dict[str, Any]) -> None:
        metadata["dependencies"] = dependencies(self.config, list(platform_tags()))
