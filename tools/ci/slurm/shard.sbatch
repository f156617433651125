#!/usr/bin/env bash
#SBATCH --job-name=lockstep-shard
#SBATCH --requeue
#SBATCH --open-mode=append
# One task of the array that `submit` makes. When Slurm requeues it, it goes on where it was.
set -euo pipefail

program=$1 folder=$2 shards=$3
shift 3
exec "$program" stress --shard "$SLURM_ARRAY_TASK_ID/$shards" --jobs "${SLURM_CPUS_PER_TASK:-1}" \
    --out "$folder/shard-$SLURM_ARRAY_TASK_ID" --resume "$@"
