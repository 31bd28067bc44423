"""Fails if an #include runs upward or sideways through the floors in docs/architecture.md."""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
FLOORS = ["common/", "rti/", "rti/runtime/", "federates/fom/", "federates/", "federates/manager/"]
MODEL_API = {f"rti/runtime/{name}.h" for name in ("model", "inner", "observable", "results")}
RTI_API = {"rti/rti.h", "rti/stamp.h"}
INCLUDE = re.compile(r'^#\s*include\s*[<"]([^>"]+)[>"]', re.MULTILINE)


def floor_of(path: str) -> str:
    return max((floor for floor in FLOORS if path.startswith(floor)), key=len, default="")


def objection(source: str, header: str) -> str | None:
    floor, target = floor_of(source), floor_of(header)
    is_model = floor in ("federates/", "federates/fom/")
    if header == "mpi.h" and source != "rti/transport_mpi.c":
        return "only the MPI transport may know MPI"
    if (header == "hdf5.h" or re.search(r"/(h5|hdf5)", header)) and floor not in ("common/", "federates/manager/"):
        return "only common/ and the manager may know HDF5"
    if not target:
        return None
    if FLOORS.index(target) > FLOORS.index(floor):
        return "it runs upward"
    if is_model and target.startswith("rti/") and header not in MODEL_API:
        return "a model may use only the model API"
    if floor == "rti/runtime/" and target == "rti/" and header not in RTI_API:
        return "the runtime may use only rti.h"
    is_foreign_model = target == "federates/" and source.split("/")[1] != header.split("/")[1]
    if is_foreign_model and source != "federates/manager/catalog.c":
        return "only the catalog may know another folder's model"
    return None


def main() -> int:
    failures = 0
    for path in sorted(p for top in ("common", "rti", "federates") for p in (ROOT / top).rglob("*.[ch]")):
        source = path.relative_to(ROOT).as_posix()
        for header in INCLUDE.findall(path.read_text()):
            if reason := objection(source, header):
                print(f"{source}: includes {header}: {reason}")
                failures += 1
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
