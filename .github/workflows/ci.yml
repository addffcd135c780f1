name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-22.04, node: 20 } # SuiteSparse 5
          - { os: ubuntu-24.04, node: 24 } # SuiteSparse 7
          - { os: macos-15, node: 22 } # Apple clang, arm64
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - name: Install the references of the tests
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y --no-install-recommends python3-scipy python3-h5py octave
      # This installs OpenBLAS, SuiteSparse and Redis, as it does in any clone.
      - run: npm test -- --ci --json --outputFile="$RUNNER_TEMP/jest.json"
      - name: Check that nothing installed was skipped
        if: runner.os == 'Linux'
        run: node scripts/count-tests.js "$RUNNER_TEMP/jest.json" Redis SciPy h5py Octave
      - run: npm run check:install
        if: ${{ !cancelled() }}
      # On one system only, since versions of clang-format disagree.
      - run: npm run lint
        if: ${{ !cancelled() && matrix.os == 'ubuntu-22.04' }}
