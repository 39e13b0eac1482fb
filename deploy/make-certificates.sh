#!/usr/bin/env bash
# Makes a private authority, and a certificate from it that all nodes and submitters of one cluster can share.
set -euo pipefail
folder=${1:?usage: make-certificates.sh FOLDER}
umask 077
mkdir -p "$folder"
cd "$folder"
if [ -e ca.key ]; then
    echo "$folder already holds an authority; remove it first, if you mean to replace it." >&2
    exit 1
fi

key=(-newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes)
quietly() { output=$("$@" 2>&1) || { echo "$output" >&2 && return 1; }; }
quietly openssl req -x509 "${key[@]}" -keyout ca.key -out ca.crt -days 3650 -subj "/CN=Stride cluster authority"
quietly openssl req -x509 "${key[@]}" -keyout tls.key -out tls.crt -days 730 -subj "/CN=stride" -CA ca.crt -CAkey ca.key \
    -addext basicConstraints=critical,CA:FALSE -addext extendedKeyUsage=serverAuth,clientAuth \
    -addext subjectAltName=DNS:localhost,IP:127.0.0.1
echo "Wrote ca.crt, tls.crt and tls.key to $folder. Keep ca.key to yourself."
