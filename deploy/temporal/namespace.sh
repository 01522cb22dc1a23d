#!/bin/sh
# Makes the namespace unless it is there. Tocsin adds its search attributes itself.
set -eu

# The server opens its port before it can serve, and learns of a new namespace a moment after making it.
for _ in $(seq 60); do
  if temporal operator namespace describe --namespace "$TEMPORAL_NAMESPACE" >/dev/null 2>&1; then exit 0; fi
  temporal operator namespace create --namespace "$TEMPORAL_NAMESPACE" --retention 168h || sleep 2
done
echo "Could not make the namespace $TEMPORAL_NAMESPACE at $TEMPORAL_ADDRESS." >&2
exit 1
