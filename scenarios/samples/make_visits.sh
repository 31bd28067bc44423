#!/bin/sh
# Prints visits.csv: eleven weeks of generated visits to Sabadell's ED, under service times that
# scenarios/calibrate.yaml is not told. The first and last weeks of the run are left out, since it
# starts empty and ends with patients inside. Run it from the repository's root, after `make`.
set -eu
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

set --
for step in registration=8 triage=13 nurse_a=24 doctor_a=13 nurse_b=8 doctor_b=19 imaging=33 lab=23; do
    set -- "$@" --set "ed.steps.${step%=*}.time.mean=${step#*=}"
done
build/fedsim run scenarios/sabadell.yaml --seed 2014 --until 91d --set ed.record.visits=true "$@" \
    --out "$scratch" --quiet

echo arrived,acuity,stay,lwbs
awk -F, '$3 >= "2014-01-13" && $3 < "2014-03-31" {
    printf "%s,%s,%.0f,%d\n", substr($3, 1, 16), $7, $6, $9 == "lwbs"
}' "$scratch/visits.csv" | LC_ALL=C sort
