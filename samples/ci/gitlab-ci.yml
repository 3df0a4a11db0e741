# Audits a network in every pipeline. Copy it to .gitlab-ci.yml, or include it from there.
# As it stands it works in isiscope's own source tree. In your repository, set DUMP and POLICY, and point
# SOURCE at a checkout of isiscope, such as a submodule. An image that has isiscope installed skips the build.
isis-audit:
  image: debian:stable-slim
  variables:
    GIT_SUBMODULE_STRATEGY: recursive
    SOURCE: .
    DUMP: samples/backbone.pcap
    POLICY: samples/backbone.policy
  before_script:
    - |
      if ! command -v isiscope; then
        apt-get update
        apt-get install -y make
        make -C "$SOURCE" deps
        make -C "$SOURCE" -j"$(nproc)" build/isiscope
        export PATH="$(realpath "$SOURCE/build"):$PATH"
      fi
  script:
    # The first run is for the log, and the second gives the verdict.
    - isiscope audit --policy "$POLICY" --fail-on never "$DUMP"
    - isiscope audit --policy "$POLICY" --fail-on warning --require-complete --format junit -o isiscope.xml "$DUMP"
  artifacts:
    when: always
    reports:
      junit: isiscope.xml
