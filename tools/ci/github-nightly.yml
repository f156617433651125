# A nightly campaign on GitHub Actions. Copy it to .github/workflows/; see docs/nightly.md.
name: Lockstep nightly

on:
  schedule:
    - cron: "23 2 * * *"
  workflow_dispatch:
    inputs:
      seed:
        description: The seed of a night to repeat
      time:
        description: How long each shard runs, up to 5h
        default: 1h

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  stress:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 330
    strategy:
      # One shard's bug must not cancel the others.
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v4
      - name: Stress
        env:
          # The run's id is new each night, and the same for every shard and every retry.
          SEED: ${{ inputs.seed || github.run_id }}
          DURATION: ${{ inputs.time || '1h' }}
          SHARD: ${{ matrix.shard }}/${{ strategy.job-total }}
        run: tools/run stress --seed "$SEED" --time "$DURATION" --shard "$SHARD" --disk 200 --out shard
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: shard-${{ matrix.shard }}
          path: shard
          overwrite: true
          retention-days: 3

  merge:
    needs: stress
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
          path: shards
      - name: Merge
        run: tools/run merge shards/* --disk 200 --out report --junit report/junit.xml
      - name: Show the summary
        if: always()
        run: cat report/summary.md >>"$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: report
          path: report
          overwrite: true
