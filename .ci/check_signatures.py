"""Signs each request on standard input again, with the vendor's Python signer, and compares."""

import hashlib
import json
import sys
from types import SimpleNamespace
from typing import TypedDict
from urllib.parse import parse_qsl, urlsplit

from alibabacloud_tea_openapi.utils import Utils


class SignedRequest(TypedDict):
    method: str
    url: str
    headers: dict[str, str]
    body: list[int]
    id: str
    secret: str


def official_authorization(signed: SignedRequest) -> str:
    url = urlsplit(signed["url"])
    request = SimpleNamespace(
        method=signed["method"],
        pathname=url.path,
        query=dict(parse_qsl(url.query, keep_blank_values=True)),
        headers={
            name: value
            for name, value in signed["headers"].items()
            if name in ("host", "content-type") or name.startswith("x-acs-")
        },
    )
    body_hash = hashlib.sha256(bytes(signed["body"])).hexdigest()
    header: str = Utils.get_authorization(request, "ACS3-HMAC-SHA256", body_hash, signed["id"], signed["secret"])
    return header


def main() -> int:
    requests: list[SignedRequest] = [json.loads(line) for line in sys.stdin]
    wrong = [one for one in requests if official_authorization(one) != one["headers"]["authorization"]]
    for request in wrong:
        print("differs:", request["url"][:200])
    print(f"{len(requests) - len(wrong)} of {len(requests)} signatures match")
    return 0 if requests and not wrong else 1


if __name__ == "__main__":
    sys.exit(main())
