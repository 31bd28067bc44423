# A twin for each of Montreal's 21 emergency departments. The trace is not shipped, so give it:
#
#   ./run_federation.sh run scenarios/montreal.yaml --set feed.trace=PATH/hourly_2024.csv
#
# It needs the columns time_local, site, present, waiting and on_stretcher, with the site codes
# below. The figures were written by `fit hourly_2024.csv --before 2024-07-01`, which saw nothing of
# July; see docs/forecast.md. Counts alone don't tell how many patients come, so arrivals and the
# steps' times forecast well together, but are not facts about these hospitals.
title: Montreal's emergency departments
description: >
  Fitted to hourly counts for January to June 2024 from the Console provinciale des urgences of the
  Ministère de la Santé et des Services sociaux du Québec (reported as CC BY 4.0), archived by jlomako.
start: 2024-07-01T00:00
until: 2024-07-08T00:00
models:
  feed:
    type: das
    trace: hourly_2024.csv  # not shipped
  twins:
    type: twin
    name: "{name}"
    feed: feed
    site: "{site}"
    horizon: 8h
    replications: 100
    forecast_every: 15min
    variables: "{variables}"
    thresholds: "{busy}"  # a level that the site passed one time in twenty
    spread: "{spread}"  # widens the bands at 1, 2, 4 and 8 h, as past errors ask
    learn_spread: true
    model: {type: ed, arrivals: "{arrivals}", steps: "{steps}"}
    for_each:

      - name: "CABR"
        site: "CABR"
        variables: [present, waiting, on_stretcher]
        busy: {present: 75}
        spread: {present: [0.97, 0.97, 1.02, 1.04], waiting: [1.27, 1.31, 1.37, 1.46], on_stretcher: [0.81, 0.82, 0.87, 0.91]}
        arrivals:
          per_day: 113.15  # not identified
          first: {wait: 0.4824, stretcher_wait: rest}
          hourly: [0.73, 0.61, 0.58, 0.53, 0.39, 0.50, 0.57, 1.00, 1.40, 1.37, 1.62, 1.39, 1.35, 1.50, 1.29, 1.25, 1.30, 1.33, 1.20, 1.14, 1.00, 0.92, 0.81, 0.83]
          weekend: [0.86, 0.74, 0.73, 0.68, 0.47, 0.55, 0.57, 0.92, 1.14, 1.09, 1.35, 1.19, 1.08, 1.18, 1.01, 1.01, 1.10, 1.12, 1.06, 1.06, 0.93, 0.88, 0.82, 0.89]
          weekday: [0.94, 1.15, 1.09, 0.92, 0.97, 0.98, 0.96]
          drift: {follows: present, memory: 36h, usual: 55.59, recent: 57.07, power: 0.282}
        steps:
          wait:
            time: exp(4.984h)
            counts_as: waiting
            next: {care: 0.3144, stretcher: 0.1719, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 12.56, recent: 14.82, power: -0.146}
            pace:
              hourly: [1.30, 1.56, 1.46, 1.61, 2.08, 1.89, 1.47, 0.99, 0.90, 0.76, 0.57, 0.57, 0.59, 0.49, 0.62, 0.80, 0.82, 0.87, 0.86, 0.73, 0.73, 0.69, 0.77, 0.94]
              weekend: [1.29, 1.50, 1.33, 1.43, 1.94, 1.87, 1.50, 1.01, 0.92, 0.75, 0.54, 0.52, 0.53, 0.44, 0.55, 0.74, 0.80, 0.90, 0.93, 0.81, 0.84, 0.81, 0.89, 1.02]
              weekday: [0.94, 1.14, 1.02, 0.94, 0.97, 0.89, 1.10]
          stretcher_wait: {time: exp(0.2053h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(4.432h)
            drift: {follows: present, memory: 168h, usual: 55.59, recent: 53.74, power: -0.197}
            pace:
              hourly: [1.57, 1.19, 0.94, 0.95, 1.20, 1.05, 0.98, 0.77, 0.53, 0.40, 0.35, 0.38, 0.47, 0.70, 1.01, 1.14, 1.17, 1.03, 0.94, 1.14, 1.23, 1.30, 1.65, 1.90]
              weekday: [0.94, 0.99, 1.05, 1.02, 0.99, 0.94, 1.07]
          stretcher:
            time: exp(14.02h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 40.46, recent: 37.61, power: -0.552}
            pace:
              hourly: [0.92, 0.67, 0.52, 0.43, 0.44, 0.40, 0.54, 0.72, 0.88, 1.05, 1.14, 1.08, 1.05, 1.15, 1.26, 1.52, 1.36, 1.43, 1.37, 1.35, 1.28, 1.15, 1.24, 1.05]
              weekday: [0.87, 1.05, 1.10, 0.96, 1.03, 1.03, 0.97]

      - name: "CHUM"
        site: "CHUM"
        variables: [present, waiting, on_stretcher]
        busy: {present: 143}
        spread: {present: [1.24, 1.28, 1.28, 1.29], waiting: [1.42, 1.52, 1.62, 1.77], on_stretcher: [0.92, 0.93, 0.93, 0.94]}
        arrivals:
          per_day: 193.99  # not identified
          first: {wait: 0.5405, stretcher_wait: rest}
          hourly: [0.98, 0.67, 0.73, 0.77, 0.64, 0.58, 0.65, 0.57, 1.13, 1.43, 1.51, 1.47, 1.60, 1.57, 1.57, 1.39, 1.37, 1.02, 1.03, 0.84, 0.97, 0.85, 0.80, 0.72]
          weekend: [0.99, 0.68, 0.82, 0.88, 0.68, 0.55, 0.57, 0.46, 0.85, 1.03, 1.04, 1.01, 1.12, 1.14, 1.24, 1.19, 1.16, 0.84, 0.91, 0.84, 1.05, 0.96, 0.93, 0.79]
          weekday: [1.03, 1.09, 0.98, 0.96, 1.07, 0.94, 0.93]
          drift: {follows: present, memory: 36h, usual: 113.51, recent: 107.83, power: -0.091}
        steps:
          wait:
            time: exp(6.429h)
            counts_as: waiting
            next: {care: 0.6083, stretcher: 0.0468, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 29.79, recent: 33.80, power: -0.408}
            pace:
              hourly: [0.51, 0.91, 1.03, 0.69, 0.59, 0.49, 0.48, 1.12, 1.75, 1.66, 1.53, 1.48, 1.54, 1.43, 1.35, 1.43, 1.52, 1.25, 0.83, 0.71, 0.58, 0.49, 0.50, 0.50]
              weekend: [0.53, 0.94, 0.98, 0.63, 0.54, 0.46, 0.46, 1.11, 1.70, 1.55, 1.39, 1.32, 1.36, 1.24, 1.14, 1.24, 1.39, 1.24, 0.85, 0.74, 0.62, 0.53, 0.54, 0.54]
              weekday: [0.94, 1.03, 1.05, 0.98, 1.04, 0.90, 1.07]
          stretcher_wait: {time: exp(0.1316h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(6.05h)
            drift: {follows: present, memory: 168h, usual: 113.51, recent: 113.75, power: -0.096}
            pace:
              hourly: [1.57, 1.52, 1.47, 1.25, 1.14, 1.07, 0.83, 0.57, 0.37, 0.28, 0.26, 0.29, 0.37, 0.49, 0.71, 1.03, 1.02, 1.12, 1.07, 1.19, 1.05, 1.31, 1.85, 2.19]
              weekday: [0.84, 1.08, 0.98, 0.97, 1.05, 1.08, 1.00]
          stretcher:
            time: exp(16.92h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 67.01, recent: 60.61, power: -0.540}
            pace:
              hourly: [0.81, 0.68, 0.61, 0.55, 0.48, 0.48, 0.57, 0.66, 0.75, 0.98, 1.09, 1.31, 1.34, 1.41, 1.60, 1.53, 1.48, 1.53, 1.26, 1.16, 0.92, 0.93, 0.95, 0.90]
              weekday: [1.00, 1.05, 0.98, 0.95, 1.15, 0.99, 0.88]

      - name: "DOUG"
        site: "DOUG"
        variables: [present, waiting, on_stretcher]
        busy: {present: 18}
        spread: {present: [0.93, 0.96, 0.98, 1.03], waiting: [0.94, 0.95, 0.96, 1.01], on_stretcher: [1.09, 1.04, 1.08, 1.12]}
        arrivals:
          per_day: 18.978  # not identified
          first: {wait: 0.6393, stretcher_wait: rest}
          hourly: [0.43, 0.36, 0.32, 0.32, 0.31, 0.32, 0.34, 0.42, 0.67, 1.36, 2.00, 1.77, 1.52, 1.49, 1.90, 1.78, 1.77, 1.71, 1.44, 0.99, 1.13, 1.10, 0.75, 0.54]
          weekend: [0.37, 0.32, 0.28, 0.28, 0.27, 0.28, 0.29, 0.37, 0.58, 1.18, 1.83, 1.70, 1.47, 1.38, 1.62, 1.51, 1.61, 1.58, 1.30, 0.84, 0.91, 0.88, 0.61, 0.45]
          weekday: [1.18, 1.05, 0.93, 0.98, 1.00, 0.94, 0.91]
          drift: {follows: present, memory: 36h, usual: 10.91, recent: 10.02, power: -0.113}
        steps:
          wait:
            time: exp(2.249h)
            counts_as: waiting
            next: {care: 0.4957, stretcher: 0.1692, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 1.64, recent: 1.60, power: -0.401}
            pace:
              hourly: [1.39, 1.68, 1.96, 1.59, 1.27, 1.08, 1.06, 1.02, 0.88, 0.75, 0.71, 0.55, 0.49, 0.54, 0.61, 0.64, 0.67, 0.85, 0.71, 0.69, 0.72, 0.82, 1.25, 1.60]
              weekend: [1.37, 1.63, 1.94, 1.57, 1.27, 1.09, 1.08, 1.06, 0.93, 0.81, 0.79, 0.61, 0.56, 0.65, 0.77, 0.83, 0.84, 1.02, 0.83, 0.79, 0.81, 0.91, 1.35, 1.65]
              weekday: [0.99, 0.96, 1.07, 0.95, 0.94, 1.02, 1.07]
          stretcher_wait: {time: exp(0.9479h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(4.272h)
            drift: {follows: present, memory: 168h, usual: 10.91, recent: 8.84, power: -0.262}
            pace:
              hourly: [1.48, 1.19, 1.21, 0.92, 0.74, 0.66, 0.64, 0.64, 0.63, 0.64, 0.71, 0.91, 1.11, 1.08, 1.12, 1.21, 0.90, 0.79, 0.76, 0.77, 0.80, 1.00, 1.73, 2.36]
              weekday: [1.11, 0.97, 0.89, 1.09, 0.99, 0.95, 1.01]
          stretcher:
            time: exp(19.85h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 8.43, recent: 6.57, power: -0.742}
            pace:
              hourly: [0.171, 0.157, 0.153, 0.154, 0.164, 0.182, 0.22, 0.28, 0.38, 0.60, 0.94, 1.39, 1.72, 3.02, 3.12, 2.71, 3.17, 1.95, 1.28, 0.93, 0.50, 0.35, 0.26, 0.196]
              weekday: [1.10, 1.18, 0.96, 1.25, 1.07, 0.78, 0.66]

      - name: "FLEU"
        site: "FLEU"
        variables: [present, waiting, on_stretcher]
        busy: {present: 51}
        spread: {present: [1.13, 1.19, 1.20, 1.21], waiting: [1.29, 1.33, 1.40, 1.54], on_stretcher: [0.87, 0.85, 0.88, 0.89]}
        arrivals:
          per_day: 74.02  # not identified
          first: {wait: 0.613, stretcher_wait: rest}
          hourly: [0.48, 0.40, 0.33, 0.32, 0.35, 0.52, 0.96, 1.80, 1.70, 2.06, 2.17, 1.67, 1.45, 1.39, 1.48, 1.22, 0.97, 0.88, 0.78, 0.86, 0.85, 0.77, 0.70, 0.60]
          weekend: [0.47, 0.39, 0.32, 0.31, 0.32, 0.45, 0.82, 1.58, 1.44, 1.69, 1.75, 1.25, 1.00, 0.97, 1.16, 1.10, 0.95, 0.93, 0.86, 1.01, 1.02, 0.92, 0.78, 0.61]
          weekday: [1.15, 1.02, 1.04, 0.90, 0.98, 0.98, 0.93]
          drift: {follows: present, memory: 36h, usual: 34.99, recent: 30.80, power: -0.346}
        steps:
          wait:
            time: exp(6.264h)
            counts_as: waiting
            next: {care: 0.5956, stretcher: 0.132, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 12.35, recent: 11.98, power: -0.420}
            pace:
              hourly: [1.14, 1.40, 1.46, 1.21, 1.09, 0.81, 0.63, 0.67, 1.39, 1.80, 1.42, 1.24, 0.85, 0.68, 0.48, 0.52, 0.77, 0.87, 0.99, 0.98, 0.89, 0.88, 0.94, 1.03]
              weekend: [1.03, 1.27, 1.33, 1.13, 1.07, 0.83, 0.65, 0.70, 1.48, 1.92, 1.48, 1.29, 0.90, 0.74, 0.52, 0.55, 0.81, 0.86, 0.91, 0.85, 0.76, 0.75, 0.82, 0.95]
              weekday: [1.05, 1.01, 0.95, 1.04, 0.96, 0.94, 1.04]
          stretcher_wait: {time: exp(0.1744h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(3.116h)
            drift: {follows: present, memory: 168h, usual: 34.99, recent: 32.55, power: -0.240}
            pace:
              hourly: [1.98, 1.87, 1.75, 1.49, 1.38, 1.28, 0.93, 0.65, 0.47, 0.36, 0.35, 0.37, 0.41, 0.43, 0.53, 0.75, 0.83, 0.83, 0.85, 0.86, 0.97, 1.23, 1.54, 1.88]
              weekday: [0.94, 0.94, 1.05, 0.96, 1.06, 1.04, 1.01]
          stretcher:
            time: exp(12.52h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 18.86, recent: 16.63, power: -0.807}
            pace:
              hourly: [0.62, 0.50, 0.38, 0.31, 0.31, 0.37, 0.61, 1.17, 1.31, 1.55, 1.63, 1.29, 1.16, 1.17, 1.45, 1.24, 1.12, 1.16, 1.13, 1.18, 1.19, 1.34, 1.11, 0.71]
              weekday: [1.09, 0.97, 1.02, 0.91, 1.07, 1.04, 0.90]

      - name: "HMR"
        site: "HMR"
        variables: [present, waiting, on_stretcher]
        busy: {present: 119}
        spread: {present: [1.23, 1.32, 1.41, 1.44], waiting: [1.51, 1.58, 1.74, 1.91], on_stretcher: [1.16, 1.11, 1.12, 1.11]}
        arrivals:
          per_day: 140.01  # not identified
          first: {wait: 0.5683, stretcher_wait: rest}
          hourly: [0.57, 0.42, 0.33, 0.28, 0.28, 0.32, 0.48, 0.82, 1.60, 1.80, 1.86, 1.58, 1.67, 2.01, 1.79, 1.19, 1.46, 0.95, 0.98, 1.16, 0.97, 0.86, 0.72, 0.54]
          weekend: [0.60, 0.39, 0.29, 0.24, 0.23, 0.27, 0.39, 0.68, 1.27, 1.43, 1.54, 1.45, 1.59, 1.81, 1.55, 1.08, 1.28, 0.79, 0.86, 1.10, 1.00, 0.99, 0.87, 0.61]
          weekday: [1.01, 1.11, 0.96, 0.95, 1.07, 0.96, 0.94]
          drift: {follows: present, memory: 36h, usual: 92.43, recent: 91.86, power: -0.315}
        steps:
          wait:
            time: exp(6.978h)
            counts_as: waiting
            next: {care: 0.4732, stretcher: 0.112, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 24.57, recent: 26.11, power: -0.388}
            pace:
              hourly: [0.93, 1.14, 1.03, 1.03, 1.09, 1.00, 1.00, 1.36, 2.53, 2.48, 1.58, 1.04, 0.87, 0.65, 0.67, 0.83, 0.74, 0.75, 0.59, 0.51, 0.58, 0.59, 0.80, 0.91]
              weekend: [0.96, 1.22, 1.08, 1.06, 1.09, 0.94, 0.85, 1.02, 1.73, 1.59, 1.02, 0.72, 0.68, 0.59, 0.69, 0.94, 0.86, 0.87, 0.67, 0.55, 0.62, 0.62, 0.84, 0.96]
              weekday: [1.06, 1.03, 1.00, 1.01, 0.95, 0.91, 1.04]
          stretcher_wait: {time: exp(0.1416h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(2.685h)
            drift: {follows: present, memory: 168h, usual: 92.43, recent: 91.89, power: -0.278}
            pace:
              hourly: [1.83, 1.85, 1.73, 1.56, 1.38, 1.19, 0.96, 0.71, 0.49, 0.39, 0.41, 0.47, 0.52, 0.59, 0.73, 0.76, 0.69, 0.66, 0.65, 0.80, 0.94, 1.14, 1.55, 2.01]
              weekday: [0.94, 0.96, 1.00, 0.97, 1.05, 1.06, 1.02]
          stretcher:
            time: exp(21.49h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 62.84, recent: 61.61, power: -0.754}
            pace:
              hourly: [0.34, 0.25, 0.187, 0.158, 0.163, 0.21, 0.32, 0.60, 0.97, 1.39, 1.60, 1.56, 1.46, 1.80, 2.08, 1.97, 1.20, 1.28, 1.18, 1.11, 1.14, 1.37, 1.03, 0.64]
              weekday: [0.94, 1.01, 0.91, 0.96, 1.20, 1.02, 0.97]

      - name: "ICM"
        site: "ICM"
        variables: [present, waiting, on_stretcher]
        busy: {present: 37}
        spread: {present: [1.20, 1.25, 1.32, 1.36], waiting: [1.24, 1.29, 1.33, 1.44], on_stretcher: [1.08, 1.10, 1.13, 1.15]}
        arrivals:
          per_day: 41.944  # not identified
          first: {wait: 0.69, stretcher_wait: rest}
          hourly: [0.39, 0.35, 0.33, 0.37, 0.43, 0.52, 0.61, 1.12, 2.02, 2.43, 2.87, 2.89, 2.32, 1.60, 1.45, 0.87, 0.71, 0.70, 0.64, 0.70, 0.66, 0.59, 0.53, 0.42]
          weekend: [0.42, 0.36, 0.32, 0.34, 0.37, 0.42, 0.45, 0.75, 1.25, 1.46, 1.69, 1.73, 1.42, 1.05, 1.08, 0.78, 0.73, 0.81, 0.77, 0.89, 0.83, 0.75, 0.65, 0.48]
          weekday: [1.08, 1.14, 1.06, 0.93, 0.93, 0.97, 0.89]
          drift: {follows: present, memory: 36h, usual: 20.69, recent: 14.01, power: 0.232}
        steps:
          wait:
            time: exp(2.573h)
            counts_as: waiting
            next: {care: 0.7752, stretcher: 0.1741, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 4.43, recent: 4.22, power: -0.534}
            pace:
              hourly: [1.31, 1.62, 2.03, 2.04, 1.84, 1.65, 1.46, 1.33, 1.30, 1.26, 0.82, 0.51, 0.49, 0.56, 0.55, 0.61, 0.60, 0.55, 0.57, 0.60, 0.59, 0.59, 0.71, 1.05]
              weekend: [1.28, 1.52, 1.88, 1.88, 1.68, 1.49, 1.31, 1.18, 1.12, 1.03, 0.64, 0.38, 0.36, 0.40, 0.41, 0.48, 0.50, 0.49, 0.53, 0.58, 0.60, 0.60, 0.73, 1.08]
              weekday: [1.12, 1.04, 1.06, 0.98, 0.95, 0.84, 1.02]
          stretcher_wait: {time: exp(0.174h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(3.207h)
            drift: {follows: present, memory: 168h, usual: 20.69, recent: 15.51, power: -0.221}
            pace:
              hourly: [1.77, 1.98, 2.19, 1.76, 1.38, 0.98, 0.66, 0.40, 0.26, 0.199, 0.187, 0.20, 0.22, 0.24, 0.31, 0.59, 1.07, 1.21, 1.10, 1.08, 1.22, 1.49, 1.70, 1.82]
              weekday: [1.03, 1.10, 1.01, 0.94, 1.00, 0.95, 0.96]
          stretcher:
            time: exp(15.92h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 12.58, recent: 8.83, power: -0.570}
            pace:
              hourly: [0.36, 0.29, 0.27, 0.27, 0.32, 0.43, 0.69, 0.89, 1.07, 1.33, 1.82, 2.11, 1.99, 1.90, 1.41, 1.32, 1.04, 1.10, 1.17, 1.05, 1.07, 0.93, 0.68, 0.51]
              weekday: [0.91, 0.96, 1.03, 0.93, 1.11, 1.01, 1.05]

      - name: "IUSM"
        site: "IUSM"
        variables: [present, waiting, on_stretcher]
        busy: {present: 12}
        spread: {present: [0.84, 0.86, 0.87, 0.92], waiting: [0.84, 0.89, 0.89, 0.90], on_stretcher: [0.82, 0.82, 0.84, 0.92]}
        arrivals:
          per_day: 17.509  # not identified
          first: {wait: 0.6083, stretcher_wait: rest}
          hourly: [0.22, 0.185, 0.163, 0.151, 0.154, 0.178, 0.23, 0.36, 0.81, 1.99, 2.36, 2.49, 2.57, 2.24, 1.92, 1.37, 1.80, 1.27, 1.18, 1.15, 0.72, 0.52, 0.35, 0.26]
          weekend: [0.23, 0.191, 0.164, 0.149, 0.151, 0.174, 0.23, 0.36, 0.86, 2.25, 2.54, 2.10, 1.86, 1.58, 1.48, 1.11, 1.49, 1.10, 1.09, 1.15, 0.78, 0.60, 0.40, 0.29]
          weekday: [1.02, 1.07, 1.05, 0.95, 0.95, 0.97, 0.98]
          drift: {follows: present, memory: 36h, usual: 6.90, recent: 4.82, power: 0.343}
        steps:
          wait:
            time: exp(2.008h)
            counts_as: waiting
            next: {care: 0.4854, stretcher: 0.2395, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 0.85, recent: 0.73, power: -0.479}
            pace:
              hourly: [0.49, 0.34, 0.27, 0.25, 0.26, 0.30, 0.39, 0.60, 1.00, 1.33, 1.32, 0.95, 1.01, 1.18, 1.14, 1.57, 1.28, 1.00, 0.99, 1.28, 2.03, 2.15, 1.64, 0.86]
              weekend: [0.48, 0.33, 0.27, 0.25, 0.25, 0.29, 0.38, 0.58, 0.97, 1.26, 1.23, 0.88, 0.96, 1.20, 1.24, 1.83, 1.54, 1.22, 1.19, 1.49, 2.24, 2.26, 1.66, 0.85]
              weekday: [1.02, 1.05, 1.00, 0.95, 0.95, 0.94, 1.08]
          stretcher_wait: {time: exp(0.1284h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(7.028h)
            drift: {follows: present, memory: 168h, usual: 6.90, recent: 5.46, power: -0.157}
            pace:
              hourly: [0.94, 0.65, 0.50, 0.41, 0.35, 0.31, 0.28, 0.26, 0.25, 0.26, 0.31, 0.44, 0.60, 0.79, 0.99, 1.41, 1.21, 1.30, 1.49, 1.71, 2.61, 2.81, 2.58, 1.57]
              weekday: [1.06, 0.94, 1.07, 0.91, 1.17, 0.89, 0.96]
          stretcher:
            time: exp(11.17h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 4.85, recent: 3.71, power: -0.678}
            pace:
              hourly: [0.180, 0.149, 0.137, 0.138, 0.147, 0.168, 0.21, 0.32, 0.53, 1.24, 2.24, 3.14, 2.75, 2.25, 2.43, 1.88, 0.82, 0.87, 1.23, 1.02, 0.92, 0.61, 0.39, 0.25]
              weekday: [0.91, 0.95, 1.14, 0.96, 1.27, 0.99, 0.77]

      - name: "JGH"
        site: "JGH"
        variables: [present, waiting, on_stretcher]
        busy: {present: 157}
        spread: {present: [1.20, 1.25, 1.28, 1.37], waiting: [1.29, 1.41, 1.55, 1.71], on_stretcher: [1.33, 1.34, 1.32, 1.30]}
        arrivals:
          per_day: 196.71  # not identified
          first: {wait: 0.521, stretcher_wait: rest}
          hourly: [0.91, 0.75, 0.62, 0.50, 0.44, 0.45, 0.76, 1.64, 1.35, 1.58, 1.71, 1.62, 1.45, 1.38, 1.38, 1.47, 0.93, 0.84, 0.87, 0.80, 0.86, 0.82, 0.80, 0.89]
          weekend: [0.90, 0.74, 0.64, 0.56, 0.50, 0.46, 0.69, 1.32, 1.03, 1.23, 1.36, 1.27, 1.20, 1.08, 1.12, 1.27, 0.84, 0.81, 0.86, 0.79, 0.81, 0.74, 0.72, 0.86]
          weekday: [1.14, 1.05, 1.01, 0.92, 0.98, 1.03, 0.87]
          drift: {follows: present, memory: 36h, usual: 117.78, recent: 109.47, power: -0.135}
        steps:
          wait:
            time: exp(3.253h)
            counts_as: waiting
            next: {care: 0.3972, stretcher: 0.4478, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 25.81, recent: 27.75, power: -0.572}
            pace:
              hourly: [0.73, 0.85, 0.99, 1.19, 1.46, 1.61, 1.45, 1.52, 2.65, 1.68, 0.96, 0.78, 0.60, 0.57, 0.57, 0.55, 0.88, 0.87, 0.74, 0.70, 0.73, 0.79, 0.90, 0.80]
              weekend: [0.75, 0.81, 0.87, 0.97, 1.11, 1.18, 1.06, 1.13, 2.17, 1.45, 0.81, 0.64, 0.49, 0.47, 0.50, 0.53, 0.98, 1.02, 0.90, 0.86, 0.90, 0.98, 1.07, 0.89]
              weekday: [1.11, 1.05, 1.06, 0.96, 0.89, 0.94, 0.98]
          stretcher_wait: {time: exp(2.711h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(5.655h)
            drift: {follows: present, memory: 168h, usual: 117.78, recent: 114.53, power: -0.285}
            pace:
              hourly: [1.89, 1.42, 1.05, 0.82, 0.71, 0.76, 0.93, 1.08, 0.93, 0.62, 0.46, 0.43, 0.44, 0.49, 0.59, 0.71, 0.79, 0.96, 1.05, 1.11, 1.34, 1.60, 1.77, 2.06]
              weekday: [0.97, 0.99, 1.07, 1.05, 0.95, 0.97, 1.01]
          stretcher:
            time: exp(13.42h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 92.85, recent: 85.93, power: -0.528}
            pace:
              hourly: [1.79, 1.12, 0.77, 0.65, 0.66, 0.65, 0.65, 0.67, 0.59, 0.58, 0.59, 0.61, 0.66, 0.83, 0.99, 1.31, 1.35, 1.41, 1.28, 1.25, 1.10, 1.32, 1.47, 1.71]
              weekday: [1.14, 1.01, 1.00, 0.95, 0.99, 1.08, 0.83]

      - name: "JTAL"
        site: "JTAL"
        variables: [present, waiting, on_stretcher]
        busy: {present: 62}
        spread: {present: [1.27, 1.34, 1.33, 1.37], waiting: [1.26, 1.35, 1.45, 1.56], on_stretcher: [0.82, 0.84, 0.87, 0.93]}
        arrivals:
          per_day: 108.36  # not identified
          first: {wait: 0.6015, stretcher_wait: rest}
          hourly: [0.65, 0.47, 0.37, 0.39, 0.38, 0.47, 0.66, 0.94, 1.33, 1.46, 1.65, 1.66, 1.55, 1.49, 1.45, 1.51, 1.67, 1.23, 1.12, 1.13, 1.00, 0.82, 0.69, 0.59]
          weekend: [0.64, 0.45, 0.36, 0.37, 0.36, 0.43, 0.56, 0.72, 0.90, 1.06, 1.34, 1.36, 1.36, 1.31, 1.26, 1.34, 1.49, 1.16, 1.15, 1.23, 1.08, 0.89, 0.73, 0.61]
          weekday: [1.05, 1.04, 1.01, 0.98, 1.02, 0.99, 0.91]
          drift: {follows: present, memory: 36h, usual: 42.12, recent: 40.91, power: -0.065}
        steps:
          wait:
            time: exp(5.577h)
            counts_as: waiting
            next: {care: 0.7368, stretcher: 0.0605, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 15.61, recent: 19.92, power: -0.448}
            pace:
              hourly: [0.68, 0.80, 1.00, 0.94, 1.06, 1.06, 1.05, 1.42, 1.57, 1.43, 1.40, 1.22, 1.04, 0.94, 0.83, 0.91, 1.19, 1.03, 0.88, 0.83, 0.75, 0.81, 0.82, 0.77]
              weekend: [0.69, 0.81, 1.01, 0.93, 1.05, 1.05, 1.05, 1.48, 1.66, 1.39, 1.21, 0.97, 0.80, 0.72, 0.65, 0.72, 0.98, 0.87, 0.79, 0.79, 0.74, 0.82, 0.84, 0.78]
              weekday: [1.00, 1.00, 1.06, 1.00, 1.00, 1.02, 0.90]
          stretcher_wait: {time: exp(0.1584h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(3.167h)
            drift: {follows: present, memory: 168h, usual: 42.12, recent: 41.64, power: -0.330}
            pace:
              hourly: [1.59, 1.68, 1.64, 1.49, 1.44, 1.37, 1.09, 0.71, 0.48, 0.34, 0.27, 0.26, 0.33, 0.47, 0.70, 0.95, 0.67, 0.72, 1.03, 1.16, 1.13, 1.24, 1.43, 1.80]
              weekday: [0.87, 0.95, 1.00, 0.95, 1.06, 1.13, 1.04]
          stretcher:
            time: exp(9.653h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 19.35, recent: 15.55, power: -0.788}
            pace:
              hourly: [0.58, 0.43, 0.32, 0.26, 0.28, 0.35, 0.51, 0.71, 0.97, 1.21, 1.28, 1.25, 1.46, 1.39, 1.45, 1.61, 1.28, 1.26, 1.41, 1.43, 1.35, 1.20, 1.12, 0.89]
              weekday: [0.96, 0.98, 1.05, 1.00, 1.05, 1.07, 0.90]

      - name: "LACH"
        site: "LACH"
        variables: [present, waiting, on_stretcher]
        busy: {present: 35}
        spread: {present: [1.22, 1.29, 1.36, 1.35], waiting: [1.28, 1.37, 1.51, 1.58], on_stretcher: [1.01, 0.98, 1.00, 1.01]}
        arrivals:
          per_day: 43.003  # not identified
          first: {wait: 0.7571, stretcher_wait: rest}
          hourly: [0.34, 0.26, 0.24, 0.25, 0.30, 0.45, 0.87, 1.30, 1.91, 1.81, 2.07, 1.99, 1.77, 1.35, 1.36, 1.22, 0.98, 0.80, 0.95, 1.25, 1.22, 1.12, 0.89, 0.54]
          weekend: [0.31, 0.24, 0.21, 0.22, 0.26, 0.37, 0.71, 1.02, 1.48, 1.34, 1.48, 1.40, 1.23, 1.00, 1.12, 1.14, 0.97, 0.77, 0.86, 1.11, 1.05, 0.94, 0.76, 0.47]
          weekday: [0.99, 1.10, 1.07, 1.09, 0.95, 0.91, 0.90]
          drift: {follows: present, memory: 36h, usual: 21.56, recent: 17.77, power: -0.159}
        steps:
          wait:
            time: exp(5.217h)
            counts_as: waiting
            next: {care: 0.5706, stretcher: 0.1078, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 8.19, recent: 8.98, power: -0.395}
            pace:
              hourly: [1.39, 1.51, 1.57, 1.52, 1.50, 1.29, 1.07, 1.03, 0.91, 0.82, 0.76, 0.76, 0.93, 0.82, 0.67, 0.60, 0.66, 0.87, 0.93, 1.02, 1.01, 0.94, 0.94, 1.11]
              weekend: [1.20, 1.26, 1.28, 1.21, 1.22, 1.08, 0.92, 0.93, 0.84, 0.78, 0.74, 0.76, 0.94, 0.81, 0.64, 0.55, 0.59, 0.79, 0.88, 0.98, 0.99, 0.93, 0.91, 1.04]
              weekday: [0.79, 1.08, 1.19, 1.19, 0.87, 0.90, 0.98]
          stretcher_wait: {time: exp(0.9316h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(3.051h)
            drift: {follows: present, memory: 168h, usual: 21.56, recent: 20.93, power: -0.369}
            pace:
              hourly: [1.91, 1.79, 1.62, 1.24, 0.98, 0.73, 0.53, 0.45, 0.43, 0.47, 0.50, 0.56, 0.64, 0.70, 0.73, 0.87, 0.93, 0.89, 0.87, 1.01, 1.33, 1.51, 1.57, 1.72]
              weekday: [0.88, 1.15, 1.05, 1.16, 0.99, 0.90, 0.87]
          stretcher:
            time: exp(19.15h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 11.35, recent: 8.94, power: -0.755}
            pace:
              hourly: [0.53, 0.37, 0.27, 0.24, 0.25, 0.30, 0.38, 0.54, 0.81, 1.15, 1.30, 1.47, 1.36, 1.73, 1.83, 1.50, 1.36, 1.41, 1.77, 1.45, 1.29, 1.06, 0.89, 0.72]
              weekday: [0.89, 1.08, 1.00, 1.06, 1.04, 0.99, 0.93]

      - name: "LAKE"
        site: "LAKE"
        variables: [present, waiting, on_stretcher]
        busy: {present: 85}
        spread: {present: [1.25, 1.27, 1.32, 1.35], waiting: [1.35, 1.40, 1.49, 1.59], on_stretcher: [1.04, 1.06, 1.10, 1.14]}
        arrivals:
          per_day: 97.358  # not identified
          first: {wait: 0.584, stretcher_wait: rest}
          hourly: [0.34, 0.30, 0.31, 0.33, 0.39, 0.47, 0.64, 1.13, 1.49, 1.81, 1.78, 1.72, 1.72, 1.51, 1.55, 1.49, 1.59, 1.56, 1.29, 0.82, 0.68, 0.71, 0.49, 0.38]
          weekend: [0.37, 0.32, 0.32, 0.32, 0.37, 0.43, 0.58, 1.07, 1.45, 1.83, 1.84, 1.63, 1.67, 1.39, 1.25, 1.19, 1.25, 1.26, 1.11, 0.75, 0.67, 0.72, 0.50, 0.39]
          weekday: [1.05, 0.89, 1.06, 0.95, 1.11, 0.98, 0.95]
          drift: {follows: present, memory: 36h, usual: 62.71, recent: 58.49, power: -0.183}
        steps:
          wait:
            time: exp(5.378h)
            counts_as: waiting
            next: {care: 0.5414, stretcher: 0.0858, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 13.47, recent: 17.32, power: -0.698}
            pace:
              hourly: [0.95, 0.93, 0.92, 1.12, 1.17, 1.07, 0.96, 1.14, 1.75, 1.84, 1.55, 1.21, 1.11, 1.00, 0.77, 0.75, 0.78, 0.73, 0.73, 0.71, 0.65, 0.49, 0.55, 0.83]
              weekend: [1.15, 1.09, 1.07, 1.31, 1.36, 1.18, 0.98, 1.07, 1.53, 1.51, 1.23, 0.97, 0.91, 0.87, 0.73, 0.80, 0.91, 0.89, 0.94, 0.94, 0.86, 0.65, 0.72, 1.06]
              weekday: [0.90, 0.94, 0.90, 1.14, 1.04, 1.07, 1.01]
          stretcher_wait: {time: exp(0.1644h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(5.539h)
            drift: {follows: present, memory: 168h, usual: 62.71, recent: 61.46, power: -0.135}
            pace:
              hourly: [1.56, 1.49, 1.12, 1.05, 1.06, 0.93, 0.65, 0.42, 0.32, 0.26, 0.26, 0.28, 0.33, 0.47, 0.78, 1.29, 1.80, 1.71, 1.22, 1.31, 1.34, 1.37, 1.56, 1.42]
              weekday: [0.93, 1.01, 0.88, 1.10, 1.04, 1.04, 1.00]
          stretcher:
            time: exp(21.58h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 42.41, recent: 38.43, power: -0.707}
            pace:
              hourly: [0.35, 0.31, 0.24, 0.21, 0.22, 0.28, 0.44, 0.71, 0.98, 1.44, 1.85, 1.77, 1.81, 1.72, 1.73, 1.27, 1.23, 1.62, 1.41, 1.32, 1.06, 0.82, 0.72, 0.47]
              weekday: [0.98, 0.90, 0.97, 0.99, 1.18, 1.06, 0.92]

      - name: "LASA"
        site: "LASA"
        variables: [present, waiting, on_stretcher]
        busy: {present: 47}
        spread: {present: [1.12, 1.17, 1.23, 1.29], waiting: [1.27, 1.35, 1.47, 1.57], on_stretcher: [0.88, 0.87, 0.92, 0.94]}
        arrivals:
          per_day: 71.216  # not identified
          first: {wait: 0.6752, stretcher_wait: rest}
          hourly: [0.61, 0.47, 0.37, 0.33, 0.42, 0.62, 1.01, 1.97, 2.25, 2.39, 2.12, 1.57, 1.45, 1.26, 1.03, 1.00, 0.79, 0.78, 0.93, 0.88, 0.81, 0.68, 0.58, 0.65]
          weekend: [0.65, 0.48, 0.36, 0.30, 0.36, 0.50, 0.77, 1.42, 1.63, 1.63, 1.50, 1.19, 1.16, 1.09, 0.95, 1.00, 0.80, 0.80, 0.96, 0.92, 0.84, 0.70, 0.59, 0.68]
          weekday: [1.11, 0.98, 0.99, 1.04, 0.99, 0.97, 0.92]
          drift: {follows: present, memory: 36h, usual: 30.95, recent: 25.21, power: -0.309}
        steps:
          wait:
            time: exp(5.301h)
            counts_as: waiting
            next: {care: 0.6997, stretcher: 0.0533, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 11.20, recent: 11.63, power: -0.546}
            pace:
              hourly: [1.01, 1.11, 1.28, 1.31, 1.19, 1.09, 0.95, 1.00, 1.86, 1.74, 1.34, 0.94, 0.64, 0.49, 0.45, 0.57, 0.89, 1.02, 0.87, 0.84, 0.78, 0.74, 0.75, 0.88]
              weekend: [0.86, 0.91, 1.05, 1.11, 1.03, 0.97, 0.87, 0.97, 1.91, 1.97, 1.57, 1.13, 0.78, 0.58, 0.52, 0.66, 1.04, 1.20, 1.06, 1.03, 0.91, 0.82, 0.79, 0.85]
              weekday: [1.04, 0.90, 0.95, 0.96, 1.10, 1.02, 1.04]
          stretcher_wait: {time: exp(0.291h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(2.22h)
            drift: {follows: present, memory: 168h, usual: 30.95, recent: 28.77, power: -0.324}
            pace:
              hourly: [1.39, 1.49, 1.55, 1.61, 1.41, 1.28, 1.22, 0.97, 0.74, 0.61, 0.56, 0.52, 0.48, 0.52, 0.69, 0.75, 0.70, 0.78, 0.78, 0.86, 0.89, 1.22, 1.55, 1.42]
              weekday: [1.11, 0.96, 0.94, 0.99, 1.06, 0.94, 0.99]
          stretcher:
            time: exp(14.63h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 16.46, recent: 12.60, power: -0.583}
            pace:
              hourly: [0.51, 0.38, 0.31, 0.29, 0.31, 0.46, 0.82, 1.43, 1.71, 1.83, 1.47, 1.43, 1.14, 1.21, 1.42, 1.26, 1.16, 1.21, 1.27, 1.08, 0.90, 0.91, 0.85, 0.65]
              weekday: [1.06, 0.90, 0.96, 1.07, 1.07, 1.03, 0.91]

      - name: "MCH"
        site: "MCH"
        variables: [present, waiting, on_stretcher]
        busy: {present: 81}
        spread: {present: [1.63, 1.68, 1.80, 1.95], waiting: [1.61, 1.80, 2.04, 2.25], on_stretcher: [1.12, 1.16, 1.13, 1.14]}
        arrivals:
          per_day: 168.33  # not identified
          first: {wait: 0.7395, stretcher_wait: rest}
          hourly: [0.63, 0.54, 0.46, 0.41, 0.32, 0.31, 0.42, 0.87, 1.27, 2.01, 1.92, 1.52, 1.06, 0.84, 0.82, 0.85, 0.96, 1.47, 1.75, 2.04, 1.77, 1.28, 0.67, 0.50]
          weekend: [0.64, 0.56, 0.47, 0.41, 0.33, 0.32, 0.44, 0.90, 1.18, 1.62, 1.53, 1.26, 1.03, 0.90, 0.86, 0.84, 0.84, 1.13, 1.33, 1.62, 1.53, 1.24, 0.68, 0.51]
          weekday: [1.29, 0.95, 0.97, 0.91, 0.96, 0.94, 0.97]
          drift: {follows: present, memory: 36h, usual: 45.64, recent: 32.22, power: 0.321}
        steps:
          wait:
            time: exp(2.544h)
            counts_as: waiting
            next: {care: 0.94, stretcher: 0.0298, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 14.55, recent: 8.64, power: -0.637}
            pace:
              hourly: [0.48, 0.58, 0.83, 1.05, 1.35, 1.60, 1.30, 1.12, 1.91, 2.23, 1.52, 0.83, 0.70, 0.53, 0.45, 0.41, 0.56, 0.86, 1.27, 1.22, 1.20, 1.15, 0.78, 0.57]
              weekend: [0.42, 0.48, 0.68, 0.85, 1.10, 1.32, 1.09, 0.94, 1.68, 2.03, 1.38, 0.72, 0.59, 0.45, 0.39, 0.38, 0.55, 0.91, 1.41, 1.39, 1.37, 1.26, 0.81, 0.55]
              weekday: [1.10, 0.91, 0.92, 1.07, 1.08, 0.94, 0.98]
          stretcher_wait: {time: exp(0.132h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(3.535h)
            drift: {follows: present, memory: 168h, usual: 45.64, recent: 33.89, power: -0.347}
            pace:
              hourly: [2.07, 1.63, 1.34, 1.02, 1.15, 1.52, 1.49, 1.19, 0.72, 0.40, 0.31, 0.34, 0.38, 0.46, 0.64, 0.97, 0.98, 0.78, 0.67, 0.97, 1.01, 0.86, 1.20, 1.90]
              weekday: [1.14, 0.96, 1.01, 0.99, 0.99, 0.94, 0.97]
          stretcher:
            time: exp(5.961h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 12.03, recent: 8.58, power: -0.684}
            pace:
              hourly: [0.84, 0.82, 0.78, 0.64, 0.60, 0.60, 0.67, 0.95, 1.32, 1.71, 1.59, 1.00, 0.64, 0.61, 0.60, 0.69, 0.92, 1.20, 1.35, 1.42, 1.59, 1.34, 1.09, 1.01]
              weekday: [1.25, 0.92, 0.91, 1.01, 1.01, 0.94, 0.96]

      - name: "MGH"
        site: "MGH"
        variables: [present, waiting, on_stretcher]
        busy: {present: 78}
        spread: {present: [0.93, 0.96, 0.97, 1.02], waiting: [1.19, 1.25, 1.32, 1.40], on_stretcher: [0.90, 0.89, 0.87, 0.90]}
        arrivals:
          per_day: 135.39  # not identified
          first: {wait: 0.3372, stretcher_wait: rest}
          hourly: [0.68, 0.60, 0.52, 0.46, 0.44, 0.45, 0.56, 0.98, 1.45, 1.66, 1.66, 1.72, 1.45, 1.41, 1.52, 1.50, 1.15, 1.20, 1.12, 1.27, 0.93, 0.71, 0.63, 0.72]
          weekend: [0.71, 0.61, 0.53, 0.49, 0.47, 0.48, 0.55, 0.85, 1.13, 1.24, 1.25, 1.17, 0.99, 0.97, 1.07, 1.21, 1.08, 1.21, 1.15, 1.36, 1.02, 0.80, 0.72, 0.84]
          weekday: [1.05, 1.02, 1.08, 0.99, 0.94, 1.00, 0.91]
          drift: {follows: present, memory: 36h, usual: 60.68, recent: 46.75, power: 0.232}
        steps:
          wait:
            time: exp(3.276h)
            counts_as: waiting
            next: {care: 0.768, stretcher: 0.0656, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 6.79, recent: 6.16, power: -0.277}
            pace:
              hourly: [0.74, 0.88, 0.94, 1.00, 0.99, 0.96, 0.85, 0.96, 1.64, 1.46, 1.14, 0.88, 0.84, 0.70, 0.54, 0.55, 1.09, 1.15, 1.09, 0.99, 0.89, 0.90, 0.96, 0.85]
              weekend: [0.78, 0.91, 0.94, 0.96, 0.94, 0.91, 0.83, 0.98, 1.81, 1.75, 1.46, 1.20, 1.17, 0.96, 0.72, 0.71, 1.40, 1.48, 1.35, 1.16, 1.00, 0.96, 0.99, 0.88]
              weekday: [0.97, 1.09, 0.87, 0.98, 0.94, 1.12, 1.04]
          stretcher_wait: {time: exp(0.06957h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(5.631h)
            drift: {follows: present, memory: 168h, usual: 60.68, recent: 51.34, power: -0.309}
            pace:
              hourly: [2.13, 2.09, 1.63, 1.20, 0.89, 0.71, 0.53, 0.39, 0.30, 0.28, 0.30, 0.37, 0.49, 0.63, 0.78, 0.92, 1.14, 1.15, 1.09, 1.19, 1.16, 1.24, 1.54, 1.82]
              weekday: [1.02, 1.06, 1.08, 1.08, 0.88, 1.05, 0.84]
          stretcher:
            time: exp(11.58h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 45.37, recent: 38.24, power: -0.720}
            pace:
              hourly: [0.63, 0.49, 0.38, 0.32, 0.32, 0.39, 0.59, 1.00, 1.26, 1.62, 1.53, 1.53, 1.42, 1.43, 1.60, 1.59, 1.25, 1.24, 1.18, 0.99, 0.96, 0.90, 0.73, 0.66]
              weekday: [0.99, 1.05, 1.12, 1.03, 1.02, 0.95, 0.84]

      - name: "NDAM"
        site: "NDAM"
        variables: [present, waiting, on_stretcher]
        busy: {present: 74}
        spread: {present: [1.09, 1.12, 1.13, 1.15], waiting: [1.35, 1.40, 1.49, 1.57], on_stretcher: [0.91, 0.91, 0.92, 0.95]}
        arrivals:
          per_day: 106.18  # not identified
          first: {wait: 0.5368, stretcher_wait: rest}
          hourly: [0.89, 0.71, 0.61, 0.50, 0.49, 0.51, 0.58, 0.82, 1.62, 1.79, 1.71, 1.54, 1.48, 1.37, 1.18, 1.37, 1.42, 1.13, 0.89, 0.82, 0.77, 0.82, 0.89, 0.78]
          weekend: [0.94, 0.76, 0.66, 0.53, 0.54, 0.55, 0.57, 0.77, 1.45, 1.39, 1.30, 1.13, 1.06, 1.01, 0.96, 1.12, 1.18, 1.03, 0.85, 0.85, 0.85, 0.90, 0.96, 0.85]
          weekday: [1.12, 1.07, 0.99, 0.91, 0.99, 0.95, 0.97]
          drift: {follows: present, memory: 36h, usual: 56.75, recent: 40.70, power: 0.012}
        steps:
          wait:
            time: exp(4.506h)
            counts_as: waiting
            next: {care: 0.7132, stretcher: 0.0391, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 12.08, recent: 10.26, power: -0.455}
            pace:
              hourly: [0.52, 0.51, 0.46, 0.49, 0.54, 0.72, 1.15, 2.14, 2.78, 2.51, 1.62, 1.03, 0.79, 0.73, 0.73, 0.87, 1.11, 1.04, 0.75, 0.73, 0.75, 0.64, 0.62, 0.66]
              weekend: [0.49, 0.45, 0.39, 0.41, 0.44, 0.58, 0.97, 1.84, 2.44, 2.28, 1.51, 0.99, 0.80, 0.78, 0.83, 1.07, 1.50, 1.45, 1.04, 0.98, 0.96, 0.76, 0.68, 0.67]
              weekday: [1.00, 1.09, 0.99, 0.96, 0.92, 1.01, 1.03]
          stretcher_wait: {time: exp(0.1488h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(2.706h)
            drift: {follows: present, memory: 168h, usual: 56.75, recent: 46.40, power: -0.158}
            pace:
              hourly: [2.60, 2.27, 1.84, 1.55, 1.42, 1.32, 1.17, 0.94, 0.45, 0.27, 0.23, 0.28, 0.33, 0.38, 0.50, 0.51, 0.51, 0.49, 0.55, 0.60, 0.77, 0.93, 1.26, 2.83]
              weekday: [0.98, 1.06, 0.97, 1.01, 0.95, 1.05, 0.98]
          stretcher:
            time: exp(17.24h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 37.95, recent: 27.19, power: -0.802}
            pace:
              hourly: [0.46, 0.39, 0.33, 0.30, 0.30, 0.33, 0.46, 0.73, 0.94, 1.39, 1.51, 1.51, 1.50, 1.47, 1.61, 1.91, 1.66, 1.59, 1.30, 0.96, 0.96, 0.95, 0.83, 0.63]
              weekday: [1.05, 0.99, 1.03, 0.97, 1.00, 1.03, 0.92]

      - name: "PREV"
        site: "PREV"
        variables: [present, waiting, on_stretcher]
        busy: {present: 15}
        spread: {present: [0.74, 0.69, 0.71, 0.75], waiting: [0.52, 0.59, 0.68, 0.69], on_stretcher: [0.74, 0.69, 0.73, 0.75]}
        arrivals:
          per_day: 18.065  # not identified
          first: {wait: 0.3777, stretcher_wait: rest}
          hourly: [0.48, 0.42, 0.43, 0.43, 0.42, 0.41, 0.43, 0.48, 0.78, 1.18, 1.27, 1.47, 1.84, 1.45, 1.26, 1.30, 1.89, 1.69, 1.61, 1.67, 1.26, 0.92, 0.71, 0.52]
          weekend: [0.48, 0.42, 0.44, 0.44, 0.42, 0.41, 0.41, 0.45, 0.71, 1.04, 1.06, 1.19, 1.47, 1.23, 1.17, 1.22, 1.87, 1.82, 1.75, 1.79, 1.29, 0.90, 0.68, 0.50]
          weekday: [1.00, 0.95, 1.00, 1.06, 1.05, 0.94, 1.00]
          drift: {follows: present, memory: 36h, usual: 9.94, recent: 9.06, power: 0.041}
        steps:
          wait:
            time: exp(0.3411h)
            counts_as: waiting
            next: {care: 0.9719, stretcher: 0.0099, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 0.15, recent: 0.17, power: -0.512}
            pace:
              hourly: [1.38, 1.29, 1.20, 1.14, 1.05, 0.99, 0.93, 0.87, 0.76, 0.65, 0.54, 0.50, 0.45, 0.46, 0.39, 0.44, 0.63, 0.89, 1.19, 1.43, 1.53, 1.58, 1.57, 1.49]
              weekend: [1.47, 1.36, 1.27, 1.20, 1.11, 1.04, 0.98, 0.93, 0.81, 0.69, 0.59, 0.55, 0.51, 0.52, 0.45, 0.51, 0.74, 1.03, 1.37, 1.63, 1.71, 1.74, 1.71, 1.60]
              weekday: [1.01, 1.04, 0.99, 0.93, 0.94, 1.06, 1.03]
          stretcher_wait: {time: exp(0.06701h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(5.598h)
            drift: {follows: present, memory: 168h, usual: 9.94, recent: 8.92, power: -0.282}
            pace:
              hourly: [1.64, 1.11, 0.84, 0.68, 0.58, 0.51, 0.47, 0.43, 0.38, 0.33, 0.30, 0.30, 0.34, 0.41, 0.51, 0.59, 0.65, 0.97, 1.25, 1.60, 2.18, 2.64, 2.54, 2.76]
              weekday: [1.15, 0.98, 0.88, 0.91, 0.90, 1.10, 1.08]
          stretcher:
            time: exp(16.42h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 8.50, recent: 7.08, power: -0.827}
            pace:
              hourly: [0.29, 0.27, 0.25, 0.25, 0.25, 0.26, 0.30, 0.38, 0.50, 0.68, 0.99, 1.34, 1.41, 1.64, 2.89, 2.06, 1.51, 2.01, 2.14, 1.80, 1.24, 0.71, 0.45, 0.35]
              weekday: [1.05, 0.93, 1.06, 1.01, 1.20, 0.97, 0.78]

      - name: "RVH"
        site: "RVH"
        variables: [present, waiting, on_stretcher]
        busy: {present: 122}
        spread: {present: [1.25, 1.32, 1.39, 1.42], waiting: [1.45, 1.63, 1.81, 1.98], on_stretcher: [1.12, 1.10, 1.04, 0.99]}
        arrivals:
          per_day: 112.65  # not identified
          first: {wait: 0.5505, stretcher_wait: rest}
          hourly: [0.31, 0.30, 0.30, 0.33, 0.34, 0.42, 0.71, 1.37, 1.59, 2.00, 2.15, 2.34, 2.07, 1.85, 1.66, 1.58, 1.10, 0.99, 0.82, 0.79, 0.55, 0.39, 0.34, 0.31]
          weekend: [0.33, 0.30, 0.27, 0.28, 0.29, 0.36, 0.61, 1.18, 1.36, 1.64, 1.80, 2.05, 1.99, 1.87, 1.55, 1.38, 0.94, 0.89, 0.77, 0.79, 0.59, 0.44, 0.40, 0.36]
          weekday: [1.11, 0.95, 0.95, 1.05, 1.00, 1.03, 0.91]
          drift: {follows: present, memory: 36h, usual: 96.21, recent: 92.38, power: -0.248}
        steps:
          wait:
            time: exp(9.579h)
            counts_as: waiting
            next: {care: 0.5676, stretcher: 0.0856, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 25.58, recent: 29.35, power: -0.311}
            pace:
              hourly: [0.77, 1.02, 1.20, 1.24, 1.30, 1.26, 1.10, 1.23, 2.18, 2.05, 1.55, 1.07, 0.87, 0.77, 0.65, 0.65, 0.87, 0.75, 0.60, 0.50, 0.49, 0.56, 0.59, 0.66]
              weekend: [0.79, 1.05, 1.30, 1.37, 1.38, 1.26, 1.02, 1.08, 1.86, 1.73, 1.31, 0.91, 0.77, 0.72, 0.66, 0.74, 1.10, 0.99, 0.79, 0.64, 0.61, 0.66, 0.66, 0.71]
              weekday: [1.07, 1.01, 0.91, 1.06, 0.89, 1.06, 1.00]
          stretcher_wait: {time: exp(0.1288h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(7.747h)
            drift: {follows: present, memory: 168h, usual: 96.21, recent: 91.34, power: -0.249}
            pace:
              hourly: [1.06, 0.89, 0.89, 0.92, 1.04, 1.13, 0.99, 0.69, 0.50, 0.43, 0.50, 0.70, 0.97, 1.17, 1.35, 1.49, 1.34, 1.13, 0.94, 0.89, 0.99, 1.16, 1.41, 1.45]
              weekday: [0.99, 1.02, 1.00, 1.07, 0.97, 1.00, 0.95]
          stretcher:
            time: exp(24.97h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 58.52, recent: 53.75, power: -0.771}
            pace:
              hourly: [0.48, 0.39, 0.36, 0.33, 0.34, 0.39, 0.52, 0.78, 1.14, 1.47, 1.65, 1.71, 1.82, 1.79, 1.67, 1.46, 1.34, 1.27, 1.14, 0.87, 0.84, 0.87, 0.80, 0.60]
              weekday: [1.07, 0.96, 0.90, 1.02, 1.05, 1.08, 0.91]

      - name: "SACR"
        site: "SACR"
        variables: [present, waiting, on_stretcher]
        busy: {present: 120}
        spread: {present: [1.37, 1.40, 1.47, 1.52], waiting: [1.46, 1.55, 1.71, 1.90], on_stretcher: [1.23, 1.22, 1.18, 1.17]}
        arrivals:
          per_day: 120.43  # not identified
          first: {wait: 0.6962, stretcher_wait: rest}
          hourly: [0.33, 0.22, 0.20, 0.24, 0.28, 0.35, 0.60, 1.23, 2.42, 2.03, 2.04, 1.80, 1.74, 1.61, 1.60, 1.18, 1.37, 1.04, 1.07, 1.17, 0.92, 0.61, 0.48, 0.37]
          weekend: [0.36, 0.23, 0.21, 0.25, 0.27, 0.30, 0.48, 0.89, 1.65, 1.39, 1.48, 1.51, 1.66, 1.56, 1.53, 1.07, 1.19, 0.91, 1.02, 1.16, 0.95, 0.65, 0.51, 0.39]
          weekday: [1.10, 1.07, 0.98, 1.01, 0.93, 0.97, 0.94]
          drift: {follows: present, memory: 36h, usual: 91.37, recent: 100.49, power: -0.054}
        steps:
          wait:
            time: exp(7.116h)
            counts_as: waiting
            next: {care: 0.7704, stretcher: 0.0824, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 25.44, recent: 34.86, power: -0.603}
            pace:
              hourly: [0.59, 0.72, 0.84, 0.79, 0.79, 0.72, 0.81, 1.46, 2.30, 2.45, 1.97, 1.34, 1.07, 0.88, 0.80, 1.06, 1.43, 0.99, 0.60, 0.52, 0.58, 0.55, 0.48, 0.53]
              weekend: [0.69, 0.81, 0.89, 0.81, 0.79, 0.69, 0.74, 1.27, 1.91, 1.92, 1.48, 0.98, 0.80, 0.70, 0.71, 1.06, 1.64, 1.22, 0.76, 0.67, 0.75, 0.71, 0.61, 0.67]
              weekday: [1.05, 1.02, 0.96, 0.96, 0.99, 0.96, 1.07]
          stretcher_wait: {time: exp(0.1864h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(4.279h)
            drift: {follows: present, memory: 168h, usual: 91.37, recent: 94.10, power: -0.248}
            pace:
              hourly: [1.30, 1.36, 1.36, 1.19, 1.00, 0.86, 0.69, 0.54, 0.48, 0.58, 0.59, 0.61, 0.61, 0.71, 0.81, 1.09, 1.04, 1.20, 1.11, 0.97, 1.00, 1.30, 1.67, 1.98]
              weekday: [0.93, 1.00, 1.05, 1.02, 0.97, 1.06, 0.97]
          stretcher:
            time: exp(29.34h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 53.95, recent: 49.67, power: -0.434}
            pace:
              hourly: [0.45, 0.52, 0.43, 0.33, 0.32, 0.42, 0.60, 1.03, 1.42, 1.52, 1.60, 1.52, 1.44, 1.40, 1.60, 1.80, 1.12, 1.35, 1.47, 0.99, 0.70, 0.65, 0.76, 0.58]
              weekday: [1.00, 1.04, 0.99, 0.97, 1.16, 0.99, 0.87]

      - name: "STJ"
        site: "STJ"
        variables: [present, waiting, on_stretcher]
        busy: {present: 73}
        spread: {present: [1.51, 1.65, 1.76, 1.84], waiting: [1.46, 1.59, 1.71, 1.87], on_stretcher: [1.23, 1.20, 1.18, 1.18]}
        arrivals:
          per_day: 132.15  # not identified
          first: {wait: 0.6082, stretcher_wait: rest}
          hourly: [0.67, 0.60, 0.34, 0.21, 0.185, 0.21, 0.35, 0.77, 2.15, 3.15, 2.87, 1.76, 1.29, 1.12, 0.86, 0.70, 0.75, 0.77, 1.10, 1.29, 1.17, 0.88, 0.74, 0.64]
          weekend: [0.79, 0.71, 0.40, 0.24, 0.193, 0.21, 0.33, 0.69, 1.82, 2.73, 2.56, 1.58, 1.18, 1.09, 0.87, 0.71, 0.71, 0.65, 0.86, 1.00, 0.95, 0.77, 0.74, 0.71]
          weekday: [1.20, 1.03, 0.96, 0.97, 0.90, 0.97, 0.97]
          drift: {follows: present, memory: 36h, usual: 41.81, recent: 20.41, power: 0.607}
        steps:
          wait:
            time: exp(3.725h)
            counts_as: waiting
            next: {care: 0.7889, stretcher: 0.0476, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 14.62, recent: 6.76, power: -0.328}
            pace:
              hourly: [1.13, 0.86, 0.77, 0.78, 0.86, 1.02, 1.13, 1.22, 1.62, 3.25, 2.47, 1.30, 0.59, 0.43, 0.36, 0.37, 0.41, 0.77, 0.98, 0.69, 0.58, 0.60, 0.83, 1.14]
              weekend: [1.09, 0.81, 0.70, 0.72, 0.81, 0.97, 1.08, 1.16, 1.53, 3.08, 2.36, 1.25, 0.57, 0.41, 0.35, 0.35, 0.40, 0.79, 1.03, 0.75, 0.64, 0.66, 0.88, 1.17]
              weekday: [0.93, 0.99, 1.09, 1.10, 0.90, 0.99, 0.99]
          stretcher_wait: {time: exp(0.1074h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(4.575h)
            drift: {follows: present, memory: 168h, usual: 41.81, recent: 29.12, power: -0.133}
            pace:
              hourly: [2.26, 1.98, 1.61, 1.33, 1.16, 1.19, 1.25, 1.07, 0.96, 0.65, 0.47, 0.49, 0.55, 0.45, 0.55, 0.69, 0.69, 0.49, 0.37, 0.42, 0.65, 1.00, 1.50, 2.20]
              weekday: [1.02, 1.05, 0.98, 1.04, 0.91, 1.06, 0.94]
          stretcher:
            time: exp(5.62h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 14.16, recent: 10.11, power: -0.483}
            pace:
              hourly: [1.01, 0.80, 0.82, 0.81, 0.67, 0.64, 0.78, 1.10, 1.91, 2.73, 2.19, 1.30, 1.11, 0.69, 0.56, 0.65, 0.67, 0.61, 0.59, 0.70, 0.74, 0.90, 0.95, 1.08]
              weekday: [1.06, 1.00, 1.02, 0.95, 0.94, 1.07, 0.96]

      - name: "STM"
        site: "STM"
        variables: [present, waiting, on_stretcher]
        busy: {present: 61}
        spread: {present: [1.06, 1.12, 1.14, 1.21], waiting: [1.20, 1.23, 1.32, 1.42], on_stretcher: [0.99, 1.00, 1.00, 1.04]}
        arrivals:
          per_day: 89.433  # not identified
          first: {wait: 0.6102, stretcher_wait: rest}
          hourly: [0.47, 0.50, 0.55, 0.54, 0.56, 0.56, 0.81, 1.35, 1.82, 1.83, 1.71, 1.59, 1.51, 1.58, 1.47, 1.73, 1.28, 1.07, 1.04, 0.80, 0.65, 0.50, 0.40, 0.43]
          weekend: [0.54, 0.56, 0.57, 0.54, 0.52, 0.49, 0.70, 1.17, 1.59, 1.70, 1.62, 1.60, 1.56, 1.46, 1.21, 1.32, 0.91, 0.74, 0.69, 0.58, 0.53, 0.48, 0.41, 0.48]
          weekday: [1.03, 1.12, 0.96, 0.98, 1.02, 0.98, 0.90]
          drift: {follows: present, memory: 36h, usual: 43.88, recent: 39.23, power: -0.420}
        steps:
          wait:
            time: exp(4.427h)
            counts_as: waiting
            next: {care: 0.7494, stretcher: 0.1132, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 10.68, recent: 11.51, power: -0.520}
            pace:
              hourly: [0.77, 0.87, 1.21, 1.38, 1.39, 1.43, 1.06, 0.81, 1.17, 1.59, 1.17, 0.85, 0.82, 0.89, 0.93, 0.73, 0.94, 1.13, 1.08, 0.86, 0.74, 0.77, 0.81, 0.80]
              weekend: [0.69, 0.80, 1.13, 1.29, 1.33, 1.41, 1.05, 0.80, 1.16, 1.51, 1.08, 0.79, 0.79, 0.87, 0.92, 0.74, 1.00, 1.21, 1.15, 0.87, 0.71, 0.71, 0.72, 0.71]
              weekday: [1.05, 1.05, 0.89, 1.03, 1.03, 1.03, 0.93]
          stretcher_wait: {time: exp(0.1533h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(4.951h)
            drift: {follows: present, memory: 168h, usual: 43.88, recent: 40.67, power: -0.237}
            pace:
              hourly: [1.84, 1.56, 1.34, 1.26, 1.04, 0.78, 0.59, 0.48, 0.38, 0.33, 0.37, 0.47, 0.58, 0.64, 0.98, 1.53, 1.48, 1.13, 1.08, 0.98, 1.00, 0.97, 1.33, 1.86]
              weekday: [1.00, 1.16, 0.97, 0.92, 1.00, 1.10, 0.86]
          stretcher:
            time: exp(13.87h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 25.22, recent: 19.56, power: -0.832}
            pace:
              hourly: [0.69, 0.70, 0.48, 0.37, 0.32, 0.39, 0.54, 1.00, 1.30, 1.41, 1.57, 1.73, 1.66, 1.67, 1.80, 1.59, 1.43, 1.22, 0.93, 0.81, 0.69, 0.60, 0.56, 0.55]
              weekday: [1.02, 1.04, 0.95, 0.99, 1.00, 1.05, 0.95]

      - name: "VERD"
        site: "VERD"
        variables: [present, waiting, on_stretcher]
        busy: {present: 75}
        spread: {present: [1.30, 1.35, 1.37, 1.43], waiting: [1.33, 1.43, 1.51, 1.59], on_stretcher: [1.19, 1.21, 1.26, 1.33]}
        arrivals:
          per_day: 93.773  # not identified
          first: {wait: 0.7133, stretcher_wait: rest}
          hourly: [0.74, 0.67, 0.55, 0.50, 0.48, 0.52, 0.71, 1.20, 1.50, 1.79, 1.85, 1.73, 1.42, 1.36, 1.36, 1.25, 1.12, 1.14, 1.04, 0.93, 0.78, 0.68, 0.74, 0.70]
          weekend: [0.77, 0.68, 0.56, 0.51, 0.48, 0.50, 0.65, 1.01, 1.15, 1.29, 1.31, 1.22, 1.08, 1.13, 1.21, 1.16, 1.04, 1.09, 1.03, 0.97, 0.85, 0.76, 0.81, 0.74]
          weekday: [1.05, 1.04, 1.00, 0.96, 1.02, 0.89, 1.03]
          drift: {follows: present, memory: 36h, usual: 49.92, recent: 33.31, power: 0.047}
        steps:
          wait:
            time: exp(3.842h)
            counts_as: waiting
            next: {care: 0.8048, stretcher: 0.066, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 11.29, recent: 12.51, power: -0.682}
            pace:
              hourly: [1.03, 1.35, 1.37, 1.24, 1.31, 1.28, 1.04, 0.93, 1.68, 1.61, 1.10, 0.82, 0.74, 0.78, 0.68, 0.67, 0.86, 0.93, 0.80, 0.79, 0.77, 0.81, 0.81, 0.84]
              weekend: [0.91, 1.20, 1.25, 1.15, 1.26, 1.27, 1.05, 0.95, 1.73, 1.65, 1.10, 0.81, 0.71, 0.73, 0.64, 0.63, 0.84, 0.93, 0.79, 0.77, 0.73, 0.75, 0.75, 0.77]
              weekday: [0.94, 1.02, 1.04, 1.01, 1.03, 1.01, 0.95]
          stretcher_wait: {time: exp(0.2663h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(1.714h)
            drift: {follows: present, memory: 168h, usual: 49.92, recent: 41.79, power: -0.087}
            pace:
              hourly: [2.26, 2.31, 1.94, 1.62, 1.47, 1.50, 1.21, 0.72, 0.42, 0.31, 0.28, 0.32, 0.35, 0.41, 0.58, 0.94, 0.76, 0.69, 0.71, 0.64, 0.64, 0.77, 1.14, 2.00]
              weekday: [1.03, 0.99, 0.99, 0.97, 0.97, 1.02, 1.04]
          stretcher:
            time: exp(24.94h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 33.89, recent: 20.61, power: -0.716}
            pace:
              hourly: [0.31, 0.24, 0.196, 0.173, 0.181, 0.22, 0.33, 0.57, 0.75, 1.06, 1.38, 1.27, 1.16, 1.35, 1.61, 1.90, 1.72, 2.31, 2.21, 1.70, 1.41, 0.88, 0.60, 0.45]
              weekday: [0.87, 0.98, 1.03, 0.94, 1.22, 0.99, 0.96]
