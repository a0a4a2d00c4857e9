# Run through `npm run package`, which builds the app and lists the licences first.
appId: org.teletex.terminal
productName: Teletex
copyright: The Teletex authors, under the MIT licence
artifactName: Teletex-${version}-${os}-${arch}.${ext}
directories:
  output: release
  buildResources: packaging
icon: assets/icon.png
publish: null
# Linux desktops find the window's icon and badge by the name of the .desktop file.
extraMetadata:
  desktopName: teletex-desktop.desktop

# Both native modules are N-API prebuilds. npm installs libsql's for this machine alone, so each
# system and processor is packaged on a machine of its own kind. The hook makes sure of it,
# sets Electron's fuses, and adds the launcher on Linux and the Visual C++ runtime on Windows.
npmRebuild: false
afterPack: packaging/after-pack.mjs
files:
  - out/{main,preload,renderer}/**
  - '!**/prebuilds/!(${platform}-*${arch}*){,/**}'
  - '!**/@libsql/!(${platform}-${arch}*){,/**}'
  - '!**/*musl*{,/**}'
  - '!**/dejavu-fonts-ttf/ttf/!(DejaVuSansMono.ttf)'
  - '!**/node_modules/{@serialport/bindings-cpp,fontkit}/src{,/**}'
  - '!**/node_modules/{node-addon-api,@types}{,/**}'
  - '!**/*.{map,ts,cts,mts,gyp,md}'
asarUnpack:
  - '**/*.node'
extraResources:
  - LICENSE
  - { from: out/THIRD-PARTY-LICENSES.txt, to: THIRD-PARTY-LICENSES.txt }

fileAssociations:
  - { ext: t61, name: Teletex document, mimeType: application/x-teletex, role: Editor }
  - { ext: vdt, name: Videotex page, mimeType: application/x-videotex, role: Viewer }

# Signed when WIN_CSC_LINK and WIN_CSC_KEY_PASSWORD are set.
win:
  target: nsis
nsis:
  oneClick: false
  # Windows registers file associations only for an installation for all users.
  perMachine: true
  allowToChangeInstallationDirectory: true

# Signed when CSC_LINK and CSC_KEY_PASSWORD are set, and notarized with APPLE_ID,
# APPLE_APP_SPECIFIC_PASSWORD and APPLE_TEAM_ID. The workflow builds it for x64 and for arm64.
mac:
  target: dmg
  category: public.app-category.utilities
  hardenedRuntime: true
  entitlements: packaging/entitlements.plist
  entitlementsInherit: packaging/entitlements.plist
  extendInfo:
    NSMicrophoneUsageDescription: Teletex listens for a modem on a line that you have set up on a sound card.

linux:
  target: [AppImage, deb, tar.gz]
  # `teletex` is the command.
  executableName: teletex-desktop
  category: Network
  synopsis: A Teletex and Videotex terminal
  maintainer: The Teletex authors
# By default an AppImage's menu entry has --no-sandbox.
appImage:
  executableArgs: []
deb:
  appArmorProfile: packaging/linux/apparmor-profile
