#!/bin/sh
# Remakes the manual's pictures: the gallery's by its own commands, and the studio's in Chromium.
set -eu
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

go build -o "$work/frond" ./cmd/frond
FROND_TEST_ALL=1 go test ./cmd/frond -count 1 -run StudioFits -screenshots "$work"
cp "$work/studio-laptop.png" docs/pictures/
grep -o '`frond [^`]*`' docs/gallery.md | tr -d '`' | (cd docs/pictures && PATH="$work:$PATH" sh -e)
