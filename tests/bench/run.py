"""Runs main() of every bench_*.py here, or of those named: `make bench ONLY="phold blood"`."""

import importlib
import sys
from pathlib import Path


def main(wanted: list[str]) -> None:
    names = [path.stem.removeprefix("bench_") for path in sorted(Path(__file__).parent.glob("bench_*.py"))]
    unknown = sorted(set(wanted) - set(names))
    if unknown:
        sys.exit(f"no benchmark named {', '.join(unknown)}; choose from {', '.join(names)}")
    for name in wanted or names:
        print(f"\n== {name} ==", flush=True)
        importlib.import_module(f"bench_{name}").main()


if __name__ == "__main__":
    main(sys.argv[1:])
