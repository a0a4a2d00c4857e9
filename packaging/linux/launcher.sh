#!/bin/sh
# Starts Teletex. The program itself has this file's name with "-bin" after it.
launcher=$(readlink -f "$0")
folder=$(dirname "$launcher")

# An AppImage turns the sandbox off unasked where user namespaces are restricted.
if [ -n "$APPDIR" ] && [ "$(readlink -f "$APPDIR")" = "$folder" ] && [ "$(id -u)" != 0 ]; then
  [ "$1" = --no-sandbox ] && shift
fi

exec sh "$folder/resources/sandboxed.sh" "$launcher-bin" "$@"
