#!/usr/bin/env bash
# Runs a sweep as a Slurm job array. PLAN, its files and OUT must be on storage that all nodes share.
#
#   sbatch --wait --array=1-8 sweep.sbatch PLAN OUT 8
#   sunshift sweep PLAN --out OUT --merge
#
# To run a failed shard again, give its number as the array and keep the last argument. It resumes where it stopped.
#SBATCH --job-name=sunshift
#SBATCH --cpus-per-task=1
set -euo pipefail

exec ${SUNSHIFT:-sunshift} sweep "${1:?the plan}" --out "${2:?the output file}" \
  --shard "${SLURM_ARRAY_TASK_ID:?submit with --array}/${3:?the number of shards}" \
  --workers "${SLURM_CPUS_PER_TASK:-1}"
