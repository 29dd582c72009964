use cloudsso_types::operations::GetExternalSamlIdentityProviderRequest;

fn main() {
    GetExternalSamlIdentityProviderRequest::new();
    GetExternalSamlIdentityProviderRequest::default();
}
