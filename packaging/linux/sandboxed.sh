#!/bin/sh
# sandboxed.sh ELECTRON [ARGUMENT]...: runs Electron, and gives the remedy if it can have no sandbox.
# Chromium needs either user namespaces, which Ubuntu restricts since 23.10, or a set-uid helper.
folder=$(dirname "$1")
helper=$folder/chrome-sandbox

if [ -u "$helper" ] && [ "$(stat -c %u "$helper")" = 0 ]; then exec "$@"; fi
if unshare --user --map-root-user true 2>/dev/null; then exec "$@"; fi

# An AppArmor profile may allow Electron what unshare was refused, so only a trial can tell.
"$@"
status=$?
# Chromium aborts with SIGILL, SIGTRAP or SIGABRT.
case $status in 132 | 133 | 134) ;; *) exit $status ;; esac

if [ -w "$folder" ] || [ -z "$APPIMAGE" ]; then
  quoted=\'$(printf %s "$helper" | sed "s/'/'\\\\''/g")\'
  remedy="Give its sandbox helper the rights that it needs, once, and start Teletex again:

  sudo chown root:root $quoted
  sudo chmod 4755 $quoted"
else
  remedy='An AppImage cannot hold the helper that serves instead: install the deb or the tar.gz.'
fi
message="Teletex cannot start its sandbox, as this system restricts user namespaces.
$remedy"

printf '\n%s\n' "$message" >&2
# Started from a file manager, it has no terminal to say this on.
if [ ! -t 2 ] && [ -n "$DISPLAY$WAYLAND_DISPLAY" ]; then
  zenity --error --no-markup --title=Teletex --text="$message" 2>/dev/null
fi
exit 1
