name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  everything:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with:
          # The check of compatibility builds the released commits.
          fetch-depth: 0
      - name: Install the other tools that the tests run
        run: sudo apt-get update && sudo apt-get install -y --no-install-recommends iverilog verilator yosys pari-gp valgrind
      - run: .ci/run

  tests:
    strategy:
      fail-fast: false
      matrix:
        os: [macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - name: Keep the line ends that the tests compare
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - run: cargo test --workspace --all-features
