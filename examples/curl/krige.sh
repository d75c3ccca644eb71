#!/bin/sh
# Kriges inline points through the JSON route: krige.sh [URL]
curl --silent --show-error --fail-with-body "${1:-http://127.0.0.1:50052}/v1/krige" \
    --header "Authorization: Bearer ${GEOKRIG_TOKEN:-}" --header "Content-Type: application/json" --data '{
  "points": {"columns": [
    {"name": "x", "numbers": [0, 1000, 0, 1000, 400]},
    {"name": "y", "numbers": [0, 0, 1000, 1000, 600]},
    {"name": "depth", "numbers": [10, 12, 14, 19, 15]}]},
  "value": "depth",
  "modelling": {"model": "9 Exp(800)"},
  "target": {"at": {"columns": [
    {"name": "x", "numbers": [500, 900]},
    {"name": "y", "numbers": [500, 200]}]}}
}'
