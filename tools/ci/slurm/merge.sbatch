#!/usr/bin/env bash
#SBATCH --job-name=lockstep-merge
# The last job of a lane. Its exit status is the campaign's.
set -euo pipefail

program=$1 folder=$2
exec "$program" merge "$folder"/shard-* --out "$folder/report" --junit "$folder/report/junit.xml"
