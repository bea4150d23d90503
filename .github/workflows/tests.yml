# The tests on Linux, macOS and Windows.
#
# This workflow has never run. It has been checked by actionlint, and part of the tests have run
# under Wine (`make test-wine`). Nothing has run on macOS, or on Windows itself.
name: Tests

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  everything:
    name: Lint and all tests, on Linux
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
          cache: pip
      - run: .ci/run

  systems:
    name: Quick tests, on ${{ matrix.os }}
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    env:
      # A handout is also installed with all its dependencies, as a student would.
      SMTLAB_TEST_INSTALL: "1"
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.13"
          cache: pip
      - run: python -m pip install --editable ".[dev]"
      - run: python -m pytest --numprocesses auto --dist worksteal

  # There is no CaDiCaL here, and the solvers that most tests compare with are not installed.
  windows-on-arm:
    name: From handout to grade, on Windows on Arm
    runs-on: windows-11-arm
    timeout-minutes: 60
    env:
      SMTLAB_TEST_INSTALL: "1"
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.13"
          cache: pip
      - run: python -m pip install --editable . hypothesis pytest
      - run: python -m pytest tests/project/test_from_handout_to_grade.py
