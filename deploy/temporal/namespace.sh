#!/bin/sh
# Creates the namespace if it does not exist. Tocsin adds its search attributes itself.
set -eu

# The server opens its port before it can serve requests, and a new namespace takes a moment to become visible.
for _ in $(seq 60); do
  if temporal operator namespace describe --namespace "$TEMPORAL_NAMESPACE" >/dev/null 2>&1; then exit 0; fi
  temporal operator namespace create --namespace "$TEMPORAL_NAMESPACE" --retention 168h || sleep 2
done
echo "Could not create the namespace $TEMPORAL_NAMESPACE at $TEMPORAL_ADDRESS." >&2
exit 1
