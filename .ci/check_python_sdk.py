"""Runs a scenario with the vendor's Python SDK against the `cloudsso-fake` command.

Usage: check_python_sdk.py PATH_OF_THE_COMMAND
"""

import base64
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

from alibabacloud_cloudsso20210515 import models
from alibabacloud_cloudsso20210515.client import Client
from alibabacloud_tea_openapi.exceptions import ClientException
from alibabacloud_tea_openapi.models import Config

METADATA = Path(__file__).parent.parent / "cloudsso/saml/tests/data/metadata.xml"
ACCOUNT = "1000000000000001"
FAILING_ACCOUNT = "1000000000000002"
POLICY = json.dumps(
    {
        "Version": "1",
        "Statement": [
            {"Effect": "Allow", "Action": "*", "Resource": "*"},
            {"Effect": "Deny", "Action": "cloudsso:DisableService", "Resource": "*"},
        ],
    }
)


def expect(what: str, found: object, wanted: object) -> None:
    if found != wanted:
        sys.exit(f"{what}: wanted {wanted!r}, found {found!r}")


def expect_error(call: Callable[[], object], status: int, code: str) -> None:
    try:
        call()
    except ClientException as error:
        expect("error", (error.status_code, error.code), (status, code))
    else:
        sys.exit(f"wanted the error {code}, but the call succeeded")


@contextmanager
def running_fake(command: Path, home: Path) -> Iterator[str]:
    policy = home / "policy.json"
    policy.write_text(POLICY)
    arguments = [str(command), "--policy", str(policy), "--failing-account", FAILING_ACCOUNT]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, text=True) as process:
        try:
            assert process.stdout is not None
            url = urlsplit(process.stdout.readline().strip())
            expect("the host in the first line of output", url.hostname, "127.0.0.1")
            yield url.netloc
        finally:
            process.kill()


def connect(endpoint: str, secret: str = "fake-key-secret") -> Client:
    # With a key in its Config, the SDK does not look for credentials.
    return Client(Config(access_key_id="fake-key-id", access_key_secret=secret, endpoint=endpoint, protocol="http"))


def list_user_names(client: Client, request: models.ListUsersRequest) -> list[list[str]]:
    pages = []
    for _ in range(100):
        page = client.list_users(request).body
        pages.append([user.user_name for user in page.users])
        if not page.is_truncated:
            break
        request.next_token = page.next_token
    return pages


def check_users(client: Client, directory: str) -> None:
    names = [f"user{number:02}" for number in range(25)]
    text = "a+b &c=d/é*~ 用户 🙂"
    tag = models.CreateUserRequestTags(key="team", value=text)
    for name in names:
        tags = [tag] if name == "user07" else None
        create = models.CreateUserRequest(directory_id=directory, user_name=name, description=text, tags=tags)
        expect("description", client.create_user(create).body.user.description, text)
    expect_error(lambda: client.create_user(create), 409, "EntityAlreadyExists.User.UserName")
    create.user_name = "no spaces"
    expect_error(lambda: client.create_user(create), 400, "InvalidParameter.UserName")
    create.user_name = "a" * 65
    expect_error(lambda: client.create_user(create), 400, "InvalidParameter.UserName.Length")
    expect_error(lambda: client.list_users(models.ListUsersRequest()), 400, "MissingDirectoryId")

    request = models.ListUsersRequest(directory_id=directory)
    expect("pages", list_user_names(client, request), [names[:10], names[10:20], names[20:]])
    request = models.ListUsersRequest(directory_id=directory, filter="UserName sw USER2")
    expect("filtered by name", list_user_names(client, request), [names[20:]])
    request = models.ListUsersRequest(directory_id=directory, tags=[models.ListUsersRequestTags("team", text)])
    expect("filtered by tag", list_user_names(client, request), [["user07"]])

    # The SDK sends this parameter as JSON.
    external_id = models.GetUserIdRequestExternalId(id="nobody", issuer="SCIM")
    find = models.GetUserIdRequest(directory_id=directory, external_id=external_id)
    expect_error(lambda: client.get_user_id(find), 404, "EntityNotExists.User")

    for user in client.list_users(models.ListUsersRequest(directory_id=directory, max_results=100)).body.users:
        client.delete_user(models.DeleteUserRequest(directory_id=directory, user_id=user.user_id))


def poll_twice(client: Client, directory: str, task: str) -> list[str]:
    request = models.GetTaskStatusRequest(directory_id=directory, task_id=task)
    return [client.get_task_status(request).body.task_status.status for _ in range(2)]


def check_access(client: Client, directory: str) -> None:
    inside = {"directory_id": directory}
    user = client.create_user(models.CreateUserRequest(**inside, user_name="alice")).body.user.user_id
    group = client.create_group(models.CreateGroupRequest(**inside, group_name="admins")).body.group.group_id
    client.add_user_to_group(models.AddUserToGroupRequest(**inside, group_id=group, user_id=user))
    delete_user = models.DeleteUserRequest(**inside, user_id=user)
    expect_error(lambda: client.delete_user(delete_user), 409, "DeletionConflict.User.Group")

    create = models.CreateAccessConfigurationRequest(**inside, access_configuration_name="Admin")
    created = client.create_access_configuration(create).body.access_configuration
    # The SDK gives None for a list of strings that the reply leaves out.
    expect("notifications", created.status_notifications, [])
    configuration = {**inside, "access_configuration_id": created.access_configuration_id}
    grant = {**configuration, "target_type": "RD-Account", "principal_type": "Group", "principal_id": group}
    for account, outcome in [(ACCOUNT, "Success"), (FAILING_ACCOUNT, "Failed")]:
        task = client.create_access_assignment(models.CreateAccessAssignmentRequest(**grant, target_id=account))
        expect("polls", poll_twice(client, directory, task.body.task.task_id), ["InProgress", outcome])
    listed = client.list_access_assignments(models.ListAccessAssignmentsRequest(**inside)).body.access_assignments
    expect("assignments", [(one.principal_name, one.target_id) for one in listed], [("admins", ACCOUNT)])

    client.add_permission_policy_to_access_configuration(
        models.AddPermissionPolicyToAccessConfigurationRequest(
            **configuration,
            permission_policy_type="Inline",
            permission_policy_name="own",
            inline_policy_document=POLICY,
        )
    )
    request = models.ListAccessConfigurationProvisioningsRequest(**configuration)
    copies = client.list_access_configuration_provisionings(request).body.access_configuration_provisionings
    expect("provisionings", [copy.status for copy in copies], ["ReprovisionRequired"])

    strategy = "DeprovisionForLastAccessAssignmentOnAccount"
    revoke = models.DeleteAccessAssignmentRequest(**grant, target_id=ACCOUNT, deprovision_strategy=strategy)
    task = client.delete_access_assignment(revoke)
    expect("polls", poll_twice(client, directory, task.body.task.task_id), ["InProgress", "Success"])
    # The SDK writes this boolean with a capital letter.
    delete = models.DeleteAccessConfigurationRequest(**configuration, force_remove_permission_policies=True)
    client.delete_access_configuration(delete)
    client.remove_user_from_group(models.RemoveUserFromGroupRequest(**inside, group_id=group, user_id=user))
    client.delete_group(models.DeleteGroupRequest(**inside, group_id=group))
    client.delete_user(delete_user)


def check_identity_provider(client: Client, directory: str) -> None:
    document = base64.b64encode(METADATA.read_bytes()).decode()
    upload = models.SetExternalSAMLIdentityProviderRequest(directory_id=directory, encoded_metadata_document=document)
    provider = client.set_external_samlidentity_provider(upload).body.samlidentity_provider_configuration
    expect("metadata", provider.encoded_metadata_document, document)
    request = models.ListExternalSAMLIdPCertificatesRequest(directory_id=directory)
    certificates = client.list_external_samlid_pcertificates(request).body.samlid_pcertificates
    expect("certificates", len(certificates), 1)
    expect("certificate ids", provider.certificate_ids, [certificates[0].certificate_id])
    client.clear_external_samlidentity_provider(models.ClearExternalSAMLIdentityProviderRequest(directory_id=directory))


def run_scenario(endpoint: str) -> None:
    client = connect(endpoint)
    expect_error(connect(endpoint, secret="wrong").list_directories, 400, "SignatureDoesNotMatch")
    expect_error(client.disable_service, 401, "NoPermission")
    directory = client.create_directory(models.CreateDirectoryRequest()).body.directory.directory_id
    check_users(client, directory)
    check_access(client, directory)
    check_identity_provider(client, directory)
    left_out = models.ListUserProvisioningsRequest(directory_id=directory)
    expect_error(lambda: client.list_user_provisionings(left_out), 400, "UnsupportedOperation")
    client.delete_directory(models.DeleteDirectoryRequest(directory_id=directory))
    expect("directories", client.list_directories().body.directories, [])


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as home:
        # No real key, profile or proxy is within the SDK's reach.
        os.environ.clear()
        os.environ.update(HOME=home, ALIBABA_CLOUD_ECS_METADATA_DISABLED="true")
        with running_fake(Path(sys.argv[1]).resolve(), Path(home)) as endpoint:
            run_scenario(endpoint)
    print("The Python SDK's scenario passed.")


if __name__ == "__main__":
    main()
