name: Test and package

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        # Each builds for its own processor: macos-15-intel for x64, macos-15 for arm64.
        os: [ubuntu-22.04, windows-2022, macos-15-intel, macos-15]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm

      - uses: mamba-org/setup-micromamba@v2
        if: runner.os == 'Linux'

      - name: Check and test, with every system package
        if: runner.os == 'Linux'
        run: .ci/run
        env:
          TELETEX_ELECTRON_FALLBACK: '0'

      - name: Test, skipping what needs a Debian package
        if: runner.os != 'Linux'
        run: npm test

      - name: Package, and sign if the secrets are there
        shell: bash
        # electron-builder takes an empty variable for a certificate.
        run: |
          for name in CSC_LINK WIN_CSC_LINK APPLE_ID; do [ -n "${!name}" ] || unset "$name"; done
          npm run package
        env:
          CSC_LINK: ${{ runner.os == 'macOS' && secrets.MAC_CERTIFICATE || '' }}
          CSC_KEY_PASSWORD: ${{ secrets.MAC_CERTIFICATE_PASSWORD }}
          APPLE_ID: ${{ secrets.APPLE_ID }}
          APPLE_APP_SPECIFIC_PASSWORD: ${{ secrets.APPLE_APP_SPECIFIC_PASSWORD }}
          APPLE_TEAM_ID: ${{ secrets.APPLE_TEAM_ID }}
          WIN_CSC_LINK: ${{ secrets.WINDOWS_CERTIFICATE }}
          WIN_CSC_KEY_PASSWORD: ${{ secrets.WINDOWS_CERTIFICATE_PASSWORD }}
          TELETEX_HOMEPAGE: ${{ github.server_url }}/${{ github.repository }}

      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          path: release/Teletex-*
          if-no-files-found: error
