"""Lists a directory's users with the official SDK, and prints their count and its CPU seconds.

Usage: list_users.py URL DIRECTORY_ID
"""

import sys
import time
from urllib.parse import urlsplit

from alibabacloud_cloudsso20210515.client import Client
from alibabacloud_cloudsso20210515.models import ListUsersRequest
from alibabacloud_tea_openapi.utils_models import Config


def count_users(url: str, directory: str) -> int:
    """Reads every page. The key is given here, so the SDK looks for none."""
    parts = urlsplit(url)
    client = Client(
        Config(
            access_key_id="made-up-id",
            access_key_secret="made-up-secret",
            endpoint=parts.netloc,
            protocol=parts.scheme,
        )
    )
    request = ListUsersRequest(directory_id=directory, max_results=100)
    users = 0
    while True:
        page = client.list_users(request).body
        users += len(page.users)
        if not page.is_truncated:
            return users
        request.next_token = page.next_token


def main() -> None:
    url, directory = sys.argv[1:]
    start = time.process_time()
    users = count_users(url, directory)
    print(users, time.process_time() - start)


if __name__ == "__main__":
    main()
