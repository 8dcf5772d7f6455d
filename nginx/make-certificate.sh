#!/bin/sh
# Makes a development certificate for localhost in the given folder, unless one is there.
set -eu
cd "${1:?Usage: make-certificate.sh FOLDER}"
[ -s cert.pem ] && [ -s key.pem ] && exit 0

umask 077
# It is no authority, so trusting it trusts nothing else. Apple's systems refuse more than 825 days.
openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 825 \
  -subj '/O=gds-mock-mcp development/CN=localhost' \
  -addext 'subjectAltName=DNS:localhost,IP:127.0.0.1,IP:::1' \
  -addext 'basicConstraints=critical,CA:FALSE' \
  -addext 'extendedKeyUsage=serverAuth' \
  -keyout key.pem -out cert.pem
chmod 644 cert.pem
echo 'Made a development certificate for localhost.'
