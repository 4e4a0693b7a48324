# This workflow has not yet been run. The tests have been run only on Linux, through .ci/run.
name: Tests

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  tests:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
        python: ["3.11", "3.13"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    env:
      # The tests already use every core.
      OPENBLAS_NUM_THREADS: "1"
      OMP_NUM_THREADS: "1"
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      # These machines have Chrome, but not on the PATH.
      - if: runner.os == 'Windows'
        shell: bash
        run: echo 'VOCABGROWTH_BROWSER=C:\Program Files\Google\Chrome\Application\chrome.exe' >> "$GITHUB_ENV"
      - if: runner.os == 'macOS'
        run: echo 'VOCABGROWTH_BROWSER=/Applications/Google Chrome.app/Contents/MacOS/Google Chrome' >> "$GITHUB_ENV"
      - run: python scripts/test.py
      - run: python scripts/check_wheel.py
      - if: runner.os == 'Linux'
        run: .venv/bin/ruff check . && .venv/bin/ruff format --check . && .venv/bin/mypy
