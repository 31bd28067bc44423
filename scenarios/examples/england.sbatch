#!/bin/bash
# A long run under Slurm that survives its time limit: submit it again to go on from the last
# checkpoint. It has not been tried on a real cluster.
#   sbatch england.sbatch SCENARIO OUT
#SBATCH --job-name=fedsim
#SBATCH --ntasks=16
#SBATCH --time=01:00:00
#SBATCH --signal=USR1@120
set -euo pipefail

scenario=${1:?give a scenario, such as blood_england.yaml}
out=${2:?give an output folder on a file system that all nodes share}

# Load here the modules that fedsim was built with, as in: module load openmpi hdf5 gsl

if [[ -d $out/checkpoints ]]; then
    srun --mpi=pmix fedsim resume "$out"
else
    srun --mpi=pmix fedsim run "$scenario" --checkpoint-every 30d --out "$out"
fi
