#!/bin/bash
# A Markbook worker as a Slurm job. See docs/machines.md.
#
#   sbatch deploy/worker.sbatch CLONE SETTINGS_FILE [worker options, such as --pool gpu]
#
#SBATCH --job-name=markbook-worker
#SBATCH --nodes=1
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=4
#SBATCH --mem-per-cpu=2500M
#SBATCH --time=08:00:00
# A minute before its time is up, the worker alone is asked to stop, and hands its jobs back.
#SBATCH --signal=B:TERM@60

set -euo pipefail
markbook=$1/bin/markbook.js

# From a private file, because other users can see a job's arguments.
set -a
source "$2"
set +a
shift 2

# With S3 this holds only scratch files, so the node's own disk is best.
export MARKBOOK_DATA=${MARKBOOK_DATA:-${TMPDIR:-/tmp}/markbook-$(id -u)}

# A node with no sandbox would take jobs only to fail them.
node "$markbook" doctor
exec node "$markbook" worker --jobs "$SLURM_CPUS_PER_TASK" "$@"
