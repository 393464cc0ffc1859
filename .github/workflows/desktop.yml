name: Desktop

on: [push, pull_request, workflow_dispatch]

permissions:
  contents: read

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: ubuntu-latest
            application: dist/linux-unpacked/talus-desktop
            display: xvfb-run --auto-servernum
          - os: windows-latest
            application: dist/win-unpacked/Talus.exe
          - os: macos-latest
            application: dist/mac-arm64/Talus.app/Contents/MacOS/Talus
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    env:
      # The installers are not signed.
      CSC_IDENTITY_AUTO_DISCOVERY: 'false'
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - name: Fetch Electron's runtime
        run: npx --no install-electron
      - name: Launch the application from the checkout
        run: ${{ matrix.display }} npm run test:desktop
      - name: Build the installers
        run: npm run package
      - name: Launch the packaged application
        run: ${{ matrix.display }} npm run test:desktop
        env:
          TALUS_APPLICATION: ${{ matrix.application }}
      - uses: actions/upload-artifact@v4
        with:
          name: talus-${{ runner.os }}
          if-no-files-found: error
          path: |
            dist/*.exe
            dist/*.dmg
            dist/*.AppImage
            dist/*.deb
