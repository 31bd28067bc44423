# Compare the two forms with:
#   ./run_federation.sh replicate scenarios/intake_sequential.yaml \
#       --variant parallel:intake.file=scenarios/diagrams/intake_parallel.puml
title: Intake, parallel form
description: The intake of Alshareef, Seo, Kim and Zeigler (2021). Rates and times are illustrative.
until: 100d
warm_up: 2d
models:
  intake: {type: activity, file: diagrams/intake_parallel.puml}
