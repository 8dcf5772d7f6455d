name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      # The oldest Node that is supported. The package check brings Node 24 itself.
      - uses: actions/setup-node@v5
        with:
          node-version: '20.19'
          cache: npm
      # .ci/run fetches Valkey and Node 24 with it.
      - uses: mamba-org/setup-micromamba@v2
      - run: .ci/run
