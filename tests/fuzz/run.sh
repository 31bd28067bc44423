#!/bin/sh
# Fuzzes our parsers with libFuzzer under ASan and UBSan. Needs clang.
# usage: tests/fuzz/run.sh [SECONDS [TARGET...]]    (60 s each for config, sheet, values and diagram)
# Inputs that it learns, and any that fail, are kept in build/fuzz/TARGET.inputs and build/fuzz.
set -eu
cd "$(dirname "$0")/../.."
seconds=${1:-60}
if [ $# -gt 1 ]; then shift; else set -- config sheet values diagram; fi

for target; do
    make BUILD=build/fuzz CC=clang WARNINGS= OPTIMISE="-O1 -g" "build/fuzz/tests/fuzz/$target" \
        SANITIZE="-fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all"
    inputs=build/fuzz/$target.inputs
    mkdir -p "$inputs"
    case $target in
    config) find scenarios -name '*.yaml' -size -8 -exec cp {} "$inputs" \; ;;
    diagram) find scenarios -name '*.puml' -exec cp {} "$inputs" \; ;;
    esac
    # Each line of a seed file is one input, with printf's escapes.
    number=0
    [ ! -f "tests/fuzz/$target.seeds" ] || while IFS= read -r seed; do
        number=$((number + 1))
        printf '%b' "$seed" >"$inputs/seed$number"
    done <"tests/fuzz/$target.seeds"
    "build/fuzz/tests/fuzz/$target" "$inputs" -max_total_time="$seconds" -max_len=4096 -timeout=10 \
        -artifact_prefix="build/fuzz/$target-" -verbosity=0 -print_funcs=0 -print_final_stats=1
done
