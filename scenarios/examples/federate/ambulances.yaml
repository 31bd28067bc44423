# An emergency department and an ambulance service that is a program of its own. All figures are
# illustrative. Run `make` here, then:
#   mpirun -n 1 fedsim run ambulances.yaml : -n 1 ./ambulances
title: An outside ambulance service
until: 7d
models:
  ed:
    type: ed
    pools: {doctors: 3}
    steps:
      treatment: {time: exp(45), uses: doctors, send_to: ambulances, send_delay: 10min}
  ambulances:
    type: external
    links: ed            # what it publishes goes to these models, and they may answer
    receives: patient
    reply_lookahead: 10min
