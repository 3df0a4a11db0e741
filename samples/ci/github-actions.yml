# Audits a network on every push, and every night. Copy it to .github/workflows/.
# As it stands it works in isiscope's own source tree. In your repository, set DUMP and POLICY, and point
# SOURCE at a checkout of isiscope, such as a submodule. A runner that has isiscope installed skips the build.
name: IS-IS audit

on:
  push:
  pull_request:
  schedule:
    - cron: "17 3 * * *"

permissions:
  contents: read

env:
  SOURCE: .
  DUMP: samples/backbone.pcap
  POLICY: samples/backbone.policy

jobs:
  audit:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          submodules: true

      - name: Build isiscope
        run: |
          if ! command -v isiscope; then
            make -C "$SOURCE" deps
            make -C "$SOURCE" -j"$(nproc)" build/isiscope
            realpath "$SOURCE/build" >> "$GITHUB_PATH"
          fi

      - name: Write SARIF
        run: isiscope audit --policy "$POLICY" --fail-on never --format sarif -o isiscope.sarif "$DUMP"

      # With code scanning, give the file to github/codeql-action/upload-sarif instead.
      - uses: actions/upload-artifact@v4
        with:
          name: isiscope-sarif
          path: isiscope.sarif

      - name: Audit
        run: isiscope audit --policy "$POLICY" --fail-on warning --require-complete --format github "$DUMP"
