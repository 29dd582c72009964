"""Fails if a public item of a release is gone or has another type.

cargo-semver-checks compares neither types nor what a crate re-exports from another.
Usage: check_api_types.py RELEASED.json TODAY.json, both rustdoc's JSON from one toolchain.
"""

import json
import sys
from pathlib import Path
from typing import Any

# A type is known by its last name, so that it may move among private modules.
UNPROMISED_KEYS = {"id", "has_body", "header", "const", "expr", "value", "is_literal"}
TYPED_KINDS = {"function", "struct_field", "constant", "static", "type_alias", "assoc_const", "assoc_type"}


def promised(node: Any) -> Any:
    """A part of a signature, without ids, parameters' names and modules."""
    if isinstance(node, list):
        return [promised(item) for item in node]
    if not isinstance(node, dict):
        return node
    kept = {key: promised(value) for key, value in node.items() if key not in UNPROMISED_KEYS}
    if "path" in kept:
        kept["path"] = kept["path"].split("::")[-1]
    if "c_variadic" in kept or "is_c_variadic" in kept:
        kept["inputs"] = [of_type for _, of_type in kept["inputs"]]
    return kept


def children(node: Any) -> list[int]:
    """The ids that stand in lists inside an item: its members, variants, fields and impls."""
    if isinstance(node, dict):
        return [child for key, value in node.items() if key != "implementations" for child in children(value)]
    return [item for item in node if isinstance(item, int)] if isinstance(node, list) else []


def promises(file: str) -> set[tuple[str, str]]:
    """Each public item's name, with its signature."""
    crate = json.loads(Path(file).read_bytes())
    found: set[tuple[str, str]] = set()

    def visit(item_id: int, owner: str, renamed: str | None = None) -> None:
        item = crate["index"].get(str(item_id))
        if item is None:
            return
        ((kind, inner),) = item["inner"].items()
        name = f"{owner}::{renamed or item['name']}"
        if kind == "use":
            found.add((f"{owner}::{inner['name']}", ""))
            visit(inner["id"], owner, inner["name"])
        elif kind == "impl" and inner["trait"] is None:
            for child in inner["items"]:
                visit(child, owner)
        elif kind == "impl":
            # Automatic impls are left to cargo-semver-checks, and blanket ones follow from the rest.
            if not inner["is_synthetic"] and inner["blanket_impl"] is None:
                found.add((f"an impl for {owner}", json.dumps(promised([inner["trait"], inner["for"]]))))
        else:
            found.add((name, ""))
            if kind in TYPED_KINDS:
                found.add((name, json.dumps(promised(inner))))
            else:
                for child in children(inner):
                    visit(child, name)

    visit(crate["root"], "")
    return found


def main() -> int:
    released, today = promises(sys.argv[1]), promises(sys.argv[2])
    for name, signature in sorted(released - today):
        print(f"{name} is gone or has changed. {signature}")
    print(f"{Path(sys.argv[2]).stem}: {len(released & today)} of {len(released)} released names and types are kept")
    return int(not released <= today)


if __name__ == "__main__":
    sys.exit(main())
