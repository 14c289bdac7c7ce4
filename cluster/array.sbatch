#!/usr/bin/env bash
# Runs one shard of a twocycle command in each task of a Slurm job array:
#
#     sbatch --array=1-64 --cpus-per-task=16 cluster/array.sbatch 64 parts sieve 2^46
#     twocycle merge parts/part-* -o pairs.csv
#
# A task that is requeued or submitted again carries on where it stopped. The number of shards is
# an argument, so that a few can be submitted alone: --array=7,23.
# $TWOCYCLE names the binary, if it is not on the PATH.
#
#SBATCH --job-name=twocycle
#SBATCH --requeue
#SBATCH --open-mode=append
set -euo pipefail

if (($# < 3)) || [[ -z ${SLURM_ARRAY_TASK_ID:-} ]]; then
  echo "usage: sbatch --array=1-N array.sbatch N FOLDER sieve|search|construct ARGUMENT..." >&2
  exit 2
fi
shards=$1 folder=$2
shift 2

mkdir -p "$folder"
exec "${TWOCYCLE:-twocycle}" "$@" \
  --shard "$SLURM_ARRAY_TASK_ID/$shards" --resume -o "$folder/part-$SLURM_ARRAY_TASK_ID" \
  --threads "${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}"
