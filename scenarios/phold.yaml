# The standard PHOLD workload: about 14.9 million events.
title: PHOLD
until: 2000
models:
  phold:
    type: phold
    count: 8192
    lookahead: 0.1  # each hop takes this long, plus an exponential delay
    mean_delay: 1
    remote: 0.25    # the chance that a hop goes to a model chosen at random
