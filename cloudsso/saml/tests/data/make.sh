#!/usr/bin/env bash
# Makes the certificates and the metadata in this folder with OpenSSL 3. All names are made up,
# and the private keys are thrown away. Each run makes new keys, and so new fingerprints.
set -euo pipefail
out=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

cat >ca.cnf <<'END'
[ca]
default_ca = test
[test]
database = index
serial = serial
new_certs_dir = .
policy = any
unique_subject = no
[any]
[v3]
subjectKeyIdentifier = hash
END

key() { openssl genpkey -quiet -out "$1.key" "${@:2}"; }
rsa() { key "$1" -algorithm RSA -pkeyopt "rsa_keygen_bits:$2"; }
curve() { key "$1" -algorithm EC -pkeyopt "ec_paramgen_curve:$2"; }

# certificate NAME FIRST_YEAR LAST_YEAR [OPTIONS OF openssl ca]: signed by its own key or by $issuer.
certificate() {
  local signer=(-selfsign -keyfile "$1.key")
  [ -z "${issuer:-}" ] || signer=(-cert "$out/$issuer.pem" -keyfile "$issuer.key")
  : >index
  echo 1234 >serial
  openssl req -new -key "$1.key" -subj "/C=US/O=Example/CN=$1" -out request
  openssl ca -batch -notext -preserveDN -config ca.cnf -extensions v3 -md default "${signer[@]}" \
    -startdate "${2}0101000000Z" -enddate "${3}0101000000Z" -in request -out "$out/$1.pem" "${@:4}"
}

rsa current 2048; certificate current 2020 2090
cp current.key renewed.key; certificate renewed 2022 2092
rsa next 2048; certificate next 2021 2095
curve third P-256; certificate third 2020 2099
curve expired P-256; certificate expired 2010 2015
curve future P-256; certificate future 2080 2099
curve authority P-384; certificate authority 2010 2099
curve issued P-256; issuer=authority certificate issued 2020 2090
rsa rsa-1024 1024; certificate rsa-1024 2020 2090
rsa rsa-2047 2047; certificate rsa-2047 2020 2090
cp next.key sha1.key; certificate sha1 2020 2090 -md sha1
key rsa-pss -algorithm RSA-PSS; certificate rsa-pss 2020 2090
curve p-192 P-192; certificate p-192 2020 2090
curve p-521 P-521; certificate p-521 2020 2090
key ed25519 -algorithm ED25519; certificate ed25519 2020 2090
key sm2 -algorithm SM2; certificate sm2 2020 2090 -md sm3
key parameters -genparam -algorithm DSA -pkeyopt dsa_paramgen_bits:1024
key dsa -paramfile parameters.key; certificate dsa 2020 2090

# What OpenSSL reads, for the tests to compare with.
(cd "$out" && for file in *.pem; do
  echo "${file%.pem} $(openssl x509 -in "$file" -outform DER | sha256sum | cut -d' ' -f1)"
done) >"$out/fingerprints.txt"

cat >"$out/metadata.xml" <<END
<?xml version="1.0" encoding="UTF-8"?>
<md:EntityDescriptor xmlns:md="urn:oasis:names:tc:SAML:2.0:metadata" entityID="https://idp.example.com/saml">
  <md:IDPSSODescriptor protocolSupportEnumeration="urn:oasis:names:tc:SAML:2.0:protocol">
    <md:KeyDescriptor use="signing">
      <ds:KeyInfo xmlns:ds="http://www.w3.org/2000/09/xmldsig#">
        <ds:X509Data>
          <ds:X509Certificate>
$(grep -v -e ----- "$out/current.pem")
          </ds:X509Certificate>
        </ds:X509Data>
      </ds:KeyInfo>
    </md:KeyDescriptor>
    <md:SingleSignOnService Binding="urn:oasis:names:tc:SAML:2.0:bindings:HTTP-POST" Location="https://idp.example.com/post"/>
    <md:SingleSignOnService Binding="urn:oasis:names:tc:SAML:2.0:bindings:HTTP-Redirect" Location="https://idp.example.com/redirect"/>
  </md:IDPSSODescriptor>
</md:EntityDescriptor>
END
