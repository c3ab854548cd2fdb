# This runs the README's commands on each system. It has not run yet.
name: README
on: [push, pull_request]
permissions:
  contents: read
jobs:
  commands:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
        python: ["3.11", "3.13"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - name: Run the README's commands, but not those that wait for a visitor
        shell: bash
        run: |
          grep -E '^(python3 |\.venv/bin/)' README.md | grep -vE 'iccd-pico (app|serve)' > "$RUNNER_TEMP/readme.sh"
          if [ "$RUNNER_OS" = Windows ]; then
            sed -i 's#^python3 #python #; s#\.venv/bin/#.venv/Scripts/#g' "$RUNNER_TEMP/readme.sh"
          fi
          while read -r command; do
            echo "$command"
            bash -c "$command" < /dev/null
          done < "$RUNNER_TEMP/readme.sh"
