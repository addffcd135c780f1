# Builds and checks a release on each platform, then packs one tarball that holds all their addons.
name: Release

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

jobs:
  platform:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-22.04, ubuntu-22.04-arm, macos-15, macos-15-intel]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - run: npm run release
      - run: npm run check:release
      - uses: actions/upload-artifact@v4
        with:
          name: platform-${{ matrix.os }}
          path: release/*.tgz
          if-no-files-found: error

  tarball:
    needs: platform
    runs-on: ubuntu-22.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
          cache: npm
      - uses: mamba-org/setup-micromamba@v2
        with:
          init-shell: none
      - uses: actions/download-artifact@v4
        with:
          pattern: platform-*
          path: ${{ runner.temp }}/platforms
      - run: npm run release -- "$RUNNER_TEMP"/platforms/*/*.tgz
      - run: npm run check:release
      - uses: actions/upload-artifact@v4
        with:
          name: ginv
          path: release/*.tgz
          if-no-files-found: error
