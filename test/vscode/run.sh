#!/usr/bin/env bash
# Tests classwise.vsix in a real VS Code. Arguments go to mocha. VSCODE=floor takes the oldest release we test.
set -euo pipefail
cd "$(dirname "$0")/../.."
release=${VSCODE:-latest}
export VSCODE_FOLDER=${VSCODE_CACHE:-$HOME/.cache/real-vscode}/$release
bash test/vscode/setup.sh "$VSCODE_FOLDER" "$release"

mocha=(node_modules/.bin/mocha --no-config --require tsx/cjs --timeout 180000 "${SPEC:-test/vscode/*.test.ts}" "$@")
# Where we may, the editor gets a network of its own that has only loopback.
if unshare --net true 2>/dev/null; then
  exec unshare --net sh -c 'ip link set lo up && exec "$@"' sh "${mocha[@]}"
fi
exec "${mocha[@]}"
