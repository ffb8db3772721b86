# Copy to .github/workflows/backends.yml. Each backend gets its own job, and is required there.
# Mosek joins only when the secret MOSEK_LICENSE holds the text of a licence file.
name: backends

on: [push, pull_request]

permissions:
  contents: read

jobs:
  # The whole history is fetched, since the release is an earlier commit.
  api:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - run: ci/api-check.sh

  # A matrix cannot read secrets, so this job chooses the backends.
  choose:
    runs-on: ubuntu-latest
    outputs:
      backends: ${{ steps.choose.outputs.backends }}
    steps:
      - id: choose
        env:
          LICENSED: ${{ secrets.MOSEK_LICENSE != '' }}
        run: |
          if [ "$LICENSED" = true ]; then
            echo 'backends=["scs", "clarabel", "mosek"]' >>"$GITHUB_OUTPUT"
          else
            echo 'backends=["scs", "clarabel"]' >>"$GITHUB_OUTPUT"
          fi

  check:
    needs: choose
    runs-on: ubuntu-latest
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        backend: ${{ fromJSON(needs.choose.outputs.backends) }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - uses: actions/cache@v4
        with:
          path: ~/.cache/gridcone
          key: native-${{ runner.os }}-${{ runner.arch }}-${{ hashFiles('native/**') }}
      - name: Install Mosek
        if: matrix.backend == 'mosek'
        env:
          MOSEK_LICENSE: ${{ secrets.MOSEK_LICENSE }}
        run: |
          mvn -B -q dependency:copy -Dartifact=com.mosek:mosek:11.1.0 -DoutputDirectory="$RUNNER_TEMP"
          printf '%s\n' "$MOSEK_LICENSE" >"$RUNNER_TEMP/mosek.lic"
          {
            echo "GRIDCONE_MOSEK_JAR=$RUNNER_TEMP/mosek-11.1.0.jar"
            echo "MOSEKLM_LICENSE_FILE=$RUNNER_TEMP/mosek.lic"
          } >>"$GITHUB_ENV"
      - name: Check the backend
        env:
          BACKEND: ${{ matrix.backend }}
        run: ci/backends.sh --out reports "$BACKEND"
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: reports-${{ matrix.backend }}
          path: reports
