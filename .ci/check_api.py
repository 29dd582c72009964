"""Fails if a library's public API would break a program written against a release.

cargo-semver-checks compares neither types nor re-exports from other crates, and takes a quarter of an hour of CPU
to install. Usage: check_api.py RELEASED.json TODAY.json, both rustdoc's JSON from one toolchain.
"""

import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

# rustdoc's format changes with the toolchain, so it is read as untyped JSON, and as little of it as will do.
Json = Any

UNPROMISED_KEYS = {"id", "has_body", "is_const", "const", "value"}
TYPED_KINDS = {"function", "struct_field", "constant", "static", "type_alias", "assoc_const", "assoc_type"}
UNSTABLE_TRAITS = {"Freeze", "UnsafeUnpin", "StructuralPartialEq"}
# Only generated code implements `Operation`, and the frozen trees show that theirs meets today's bounds.
MAY_GAIN_BOUNDS = {"acs_runtime::Operation::Response"}


def signature(node: Json) -> Json:
    """Leaves out ids and parameters' names. A type goes by its last name, so it may move among private modules."""
    if isinstance(node, list):
        return [signature(item) for item in node]
    if not isinstance(node, dict):
        return node
    kept = {key: signature(value) for key, value in node.items() if key not in UNPROMISED_KEYS}
    if "path" in kept:
        kept["path"] = kept["path"].split("::")[-1]
    if "is_c_variadic" in kept:
        kept["inputs"] = [of_type for _, of_type in kept["inputs"]]
    return kept


def listed_ids(node: Json) -> list[int | None]:
    """An item's members, variants, fields and impls. A private field of a tuple is `None`."""
    if isinstance(node, dict):
        return [found for key, value in node.items() if key != "implementations" for found in listed_ids(value)]
    return [item for item in node if not isinstance(item, dict)] if isinstance(node, list) else []


class Crate:
    """The promises of one crate, each a line of text."""

    def __init__(self, file: str) -> None:
        crate = json.loads(Path(file).read_bytes())
        self.items: dict[int | None, Json] = {int(key): item for key, item in crate["index"].items()}
        self.promises = set(self.promises_of(crate["root"], ""))

    def promises_of(self, item_id: int | None, owner: str, alias: str | None = None) -> Iterator[str]:
        if item_id not in self.items:
            return
        item = self.items[item_id]
        ((kind, inner),) = item["inner"].items()
        if kind == "use":
            yield f"{owner}::{inner['name']}"
            yield from self.promises_of(inner["id"], owner, inner["name"])
        elif kind == "impl":
            yield from self.promises_of_impl(inner, owner)
        else:
            name = f"{owner}::{alias or item['name']}".removeprefix("::")
            yield name
            if name in MAY_GAIN_BOUNDS:
                yield from (f"{name} is bound by {json.dumps(signature(bound))}" for bound in inner["bounds"])
            elif kind in TYPED_KINDS:
                yield f"{name} has the type {json.dumps(signature(inner))}"
                if inner.get("header", {}).get("is_const"):
                    yield f"{name} is const"
            else:
                yield from self.promises_of_members(item, name)

    def promises_of_impl(self, impl: Json, owner: str) -> Iterator[str]:
        trait = signature(impl["trait"])
        if trait and (impl["blanket_impl"] or impl["is_negative"] or trait["path"] in UNSTABLE_TRAITS):
            return
        if trait:
            yield f"{owner} implements {json.dumps([trait, signature(impl['for'])])}"
        for member in impl["items"]:
            if not trait or "assoc_type" in self.items[member]["inner"]:
                yield from self.promises_of(member, owner)

    def promises_of_members(self, item: Json, name: str) -> Iterator[str]:
        """Also the lists that may not grow: what a user matches on, builds or implements in full."""
        ((kind, inner),) = item["inner"].items()
        ids = listed_ids(inner)
        for member in ids:
            yield from self.promises_of(member, name)
        members = [self.items[member] for member in ids if member in self.items]
        if kind == "trait":
            required = sorted(member["name"] for member in members if is_required(member))
            yield f"{name} requires {required} and {json.dumps(signature(inner['bounds']))}"
        elif kind in {"struct", "enum", "variant"}:
            is_open = "non_exhaustive" in str(item["attrs"]) or None in ids or has_private_members(inner)
            if not is_open:
                yield f"{name} has exactly {sorted(member['name'] for member in members if member['name'])}"


def is_required(trait_member: Json) -> bool:
    ((kind, inner),) = trait_member["inner"].items()
    return not inner[{"function": "has_body", "assoc_const": "value", "assoc_type": "type"}[kind]]


def has_private_members(node: Json) -> bool:
    if not isinstance(node, dict):
        return False
    return any(
        value is True if key.startswith("has_stripped") else has_private_members(value) for key, value in node.items()
    )


def main() -> int:
    released, today = Crate(sys.argv[1]).promises, Crate(sys.argv[2]).promises
    for promise in sorted(released - today):
        print(f"No longer holds: {promise}")
    print(f"{Path(sys.argv[2]).stem}: {len(released & today)} of the release's {len(released)} promises hold")
    return int(not released <= today)


if __name__ == "__main__":
    sys.exit(main())
