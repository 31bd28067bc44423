title: Two-arm trial
description: The trial of Alshareef, Seo, Kim and Zeigler (2021). Rates and effects are illustrative.
until: 730d
warm_up: 180d    # until the slower arm's patients come through at their steady rate
models:
  trial: {type: activity, file: diagrams/trial.puml}
