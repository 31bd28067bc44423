#!/usr/bin/env bash
# Gets what is missing, builds fedsim, and starts it under mpirun.
#   ./run_federation.sh [-n RANKS] [COMMAND ARGUMENTS...]
set -euo pipefail

root=$(dirname -- "$(readlink -f -- "${BASH_SOURCE[0]}")")
build=${FEDSIM_BUILD:-build}

refuse() {
    echo "run_federation.sh: $1" >&2
    exit 2
}

cores() {
    local physical
    physical=$(lscpu --parse=core,socket 2>/dev/null | grep -v '^#' | sort -u | wc -l) || physical=0
    if ((physical > 0 && physical < $(nproc))); then echo "$physical"; else nproc; fi
}

ranks=
case ${1:-} in
-n | -np | --ranks)
    (($# >= 2)) || refuse "$1 needs a number of ranks, as in: $1 4"
    ranks=$2
    shift 2
    ;;
-n[0-9]*)
    ranks=${1#-n}
    shift
    ;;
esac
[[ -z $ranks || $ranks =~ ^[1-9][0-9]{0,4}$ ]] || refuse "\"$ranks\" is not a number of ranks"

# Standard input may be a live feed, so nothing but fedsim may read it.
"$root/.ci/packages" build </dev/null
if ! make -C "$root" --question --no-print-directory BUILD="$build" all </dev/null; then
    echo "Building fedsim..." >&2
    flock "$root/Makefile" make -C "$root" --silent --no-print-directory -j "$(nproc)" \
        BUILD="$build" all </dev/null >/dev/null || exit 1
fi
[[ $build == /* ]] || build=$root/$build

# Under mpirun the program cannot tell whether its output goes to a terminal.
if [[ -t 1 ]]; then export FEDSIM_TERMINAL=1; else export FEDSIM_TERMINAL=0; fi

# These need no ranks, and `speedup` starts its own.
case ${1:-} in
speedup | check | help | --help | -h | --version) exec "$build/fedsim" "$@" ;;
esac

if [[ -z $ranks ]]; then
    ranks=$(cores)
    ((ranks <= 8)) || ranks=8
fi
options=(--quiet --oversubscribe --bind-to none -n "$ranks")
((EUID != 0)) || options+=(--allow-run-as-root)
# On one host, shared memory is all that is needed, and looking for a fabric doubles the start-up.
if [[ -z ${SLURM_JOB_ID:-}${PBS_JOBID:-}${LSB_JOBID:-}${PE_HOSTFILE:-} ]]; then
    export OMPI_MCA_pml=${OMPI_MCA_pml:-ob1} OMPI_MCA_btl=${OMPI_MCA_btl:-self,vader}
    export OMPI_MCA_odls_base_sigkill_timeout=${OMPI_MCA_odls_base_sigkill_timeout:-0}
fi

# mpirun answers Ctrl-C and SIGTERM by killing the ranks, which leaves no time for a checkpoint, but
# it passes SIGUSR1 on. So it runs in a session of its own, and gets that instead. A second Ctrl-C
# kills. It also gets SIGUSR1 if this script is killed. Another session cannot read the terminal.
if [[ -t 0 ]]; then exec </dev/null; fi
setsid setpriv --pdeathsig USR1 mpirun "${options[@]}" "$build/fedsim" "$@" <&0 &
launcher=$!
trap 'kill -USR1 "$launcher" 2>/dev/null; trap '\''kill -TERM "$launcher" 2>/dev/null'\'' INT' INT
trap 'kill -USR1 "$launcher" 2>/dev/null' TERM USR1 HUP
status=0
while :; do
    wait "$launcher" && status=0 || status=$?
    kill -0 "$launcher" 2>/dev/null || break
done
exit "$status"
