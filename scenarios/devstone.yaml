title: DEVStone
description: The standard benchmark of DEVS simulators, on the simulator that runs diagrams.
until: 1min
models:
  devstone: {type: devstone, shape: HI, width: 10, depth: 10}
