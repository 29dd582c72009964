use cloudsso_types::operations::GetUserRequest;
use cloudsso_types::types::{DirectoryId, GroupId};

fn get_user(directory: DirectoryId, group: GroupId) -> GetUserRequest {
    GetUserRequest::new(directory, group)
}

fn main() {}
