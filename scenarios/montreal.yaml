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
        spread: {present: [0.97, 0.97, 1.02, 1.04], waiting: [1.28, 1.32, 1.38, 1.47], on_stretcher: [0.81, 0.82, 0.87, 0.91]}
        arrivals:
          per_day: 114.83  # not identified
          first: {wait: 0.4525, care: 0.0389, stretcher_wait: rest}
          hourly: [0.73, 0.62, 0.58, 0.52, 0.39, 0.50, 0.57, 0.99, 1.39, 1.36, 1.61, 1.38, 1.34, 1.50, 1.30, 1.26, 1.31, 1.33, 1.20, 1.14, 1.01, 0.92, 0.82, 0.83]
          weekend: [0.87, 0.74, 0.73, 0.68, 0.47, 0.55, 0.57, 0.91, 1.13, 1.08, 1.34, 1.18, 1.08, 1.18, 1.02, 1.02, 1.11, 1.13, 1.06, 1.07, 0.94, 0.89, 0.82, 0.89]
          weekday: [0.94, 1.15, 1.09, 0.92, 0.97, 0.98, 0.96]
          drift: {follows: present, memory: 36h, usual: 55.59, recent: 57.07, power: 0.279}
        steps:
          wait:
            time: exp(5.164h)
            counts_as: waiting
            next: {care: 0.27, stretcher: 0.1802, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 12.56, recent: 14.82, power: -0.138}
            pace:
              hourly: [1.32, 1.58, 1.47, 1.62, 2.10, 1.90, 1.47, 0.97, 0.87, 0.72, 0.55, 0.55, 0.57, 0.48, 0.62, 0.80, 0.83, 0.88, 0.87, 0.73, 0.73, 0.70, 0.78, 0.95]
              weekend: [1.31, 1.52, 1.35, 1.45, 1.96, 1.88, 1.49, 1.00, 0.89, 0.71, 0.51, 0.49, 0.51, 0.43, 0.55, 0.75, 0.81, 0.91, 0.94, 0.81, 0.84, 0.82, 0.90, 1.04]
              weekday: [0.94, 1.14, 1.02, 0.94, 0.97, 0.89, 1.10]
          stretcher_wait: {time: exp(0.234h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(4.346h)
            drift: {follows: present, memory: 168h, usual: 55.59, recent: 53.74, power: -0.196}
            pace:
              hourly: [1.50, 1.13, 0.90, 0.92, 1.15, 1.04, 0.99, 0.80, 0.56, 0.42, 0.37, 0.40, 0.50, 0.74, 1.05, 1.18, 1.20, 1.04, 0.95, 1.15, 1.24, 1.30, 1.63, 1.85]
              weekday: [0.94, 0.99, 1.05, 1.02, 0.99, 0.95, 1.07]
          stretcher:
            time: exp(13.99h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 40.46, recent: 37.61, power: -0.554}
            pace:
              hourly: [0.93, 0.68, 0.52, 0.43, 0.44, 0.39, 0.53, 0.72, 0.88, 1.05, 1.14, 1.08, 1.04, 1.15, 1.26, 1.52, 1.36, 1.44, 1.37, 1.36, 1.28, 1.15, 1.24, 1.05]
              weekday: [0.87, 1.05, 1.09, 0.97, 1.03, 1.03, 0.97]

      - name: "CHUM"
        site: "CHUM"
        variables: [present, waiting, on_stretcher]
        busy: {present: 143}
        spread: {present: [1.19, 1.23, 1.25, 1.28], waiting: [1.50, 1.60, 1.67, 1.81], on_stretcher: [0.92, 0.93, 0.93, 0.94]}
        arrivals:
          per_day: 213.18  # not identified
          first: {wait: 0.4106, care: 0.1782, stretcher_wait: rest}
          hourly: [0.99, 0.68, 0.74, 0.77, 0.65, 0.59, 0.65, 0.59, 1.14, 1.39, 1.44, 1.39, 1.53, 1.53, 1.57, 1.40, 1.39, 1.03, 1.04, 0.86, 0.98, 0.86, 0.82, 0.73]
          weekend: [1.00, 0.70, 0.84, 0.89, 0.69, 0.56, 0.58, 0.49, 0.88, 1.01, 1.00, 0.96, 1.08, 1.12, 1.24, 1.21, 1.19, 0.86, 0.93, 0.85, 1.06, 0.98, 0.95, 0.81]
          weekday: [1.03, 1.09, 0.98, 0.96, 1.07, 0.95, 0.93]
          drift: {follows: present, memory: 36h, usual: 113.51, recent: 107.83, power: -0.058}
        steps:
          wait:
            time: exp(7.534h)
            counts_as: waiting
            next: {care: 0.4192, stretcher: 0.0622, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 29.79, recent: 33.80, power: -0.369}
            pace:
              hourly: [0.51, 0.98, 1.11, 0.71, 0.59, 0.50, 0.50, 1.18, 1.82, 1.64, 1.45, 1.38, 1.45, 1.37, 1.31, 1.45, 1.56, 1.28, 0.83, 0.69, 0.56, 0.47, 0.48, 0.49]
              weekend: [0.54, 1.00, 1.05, 0.64, 0.54, 0.46, 0.47, 1.17, 1.79, 1.58, 1.36, 1.27, 1.32, 1.21, 1.13, 1.27, 1.45, 1.28, 0.85, 0.71, 0.59, 0.50, 0.52, 0.52]
              weekday: [0.94, 1.02, 1.05, 0.98, 1.03, 0.89, 1.09]
          stretcher_wait: {time: exp(0.1614h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(5.403h)
            drift: {follows: present, memory: 168h, usual: 113.51, recent: 113.75, power: -0.091}
            pace:
              hourly: [1.57, 1.41, 1.35, 1.22, 1.14, 1.09, 0.84, 0.57, 0.37, 0.29, 0.28, 0.32, 0.41, 0.54, 0.76, 1.03, 0.99, 1.07, 1.06, 1.21, 1.08, 1.35, 1.85, 2.20]
              weekday: [0.85, 1.08, 0.97, 0.97, 1.05, 1.09, 0.99]
          stretcher:
            time: exp(17h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 67.01, recent: 60.61, power: -0.518}
            pace:
              hourly: [0.83, 0.69, 0.63, 0.57, 0.49, 0.49, 0.58, 0.67, 0.76, 0.96, 1.04, 1.25, 1.28, 1.38, 1.60, 1.54, 1.50, 1.54, 1.29, 1.18, 0.93, 0.94, 0.97, 0.90]
              weekday: [0.99, 1.05, 0.98, 0.95, 1.14, 1.00, 0.89]

      - name: "DOUG"
        site: "DOUG"
        variables: [present, waiting, on_stretcher]
        busy: {present: 18}
        spread: {present: [0.90, 0.93, 0.96, 1.02], waiting: [1.01, 0.99, 0.98, 1.03], on_stretcher: [1.08, 1.04, 1.08, 1.13]}
        arrivals:
          per_day: 21.198  # not identified
          first: {wait: 0.3714, care: 0.3106, stretcher_wait: rest}
          hourly: [0.40, 0.34, 0.29, 0.30, 0.29, 0.30, 0.32, 0.41, 0.66, 1.36, 2.02, 1.81, 1.57, 1.55, 1.98, 1.79, 1.75, 1.71, 1.44, 0.99, 1.13, 1.10, 0.73, 0.51]
          weekend: [0.35, 0.30, 0.26, 0.26, 0.26, 0.26, 0.28, 0.35, 0.57, 1.18, 1.85, 1.74, 1.52, 1.43, 1.67, 1.52, 1.59, 1.58, 1.29, 0.84, 0.91, 0.87, 0.59, 0.43]
          weekday: [1.18, 1.05, 0.93, 0.99, 1.01, 0.94, 0.90]
          drift: {follows: present, memory: 36h, usual: 10.91, recent: 10.02, power: -0.099}
        steps:
          wait:
            time: exp(2.652h)
            counts_as: waiting
            next: {care: 0.2789, stretcher: 0.2147, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 1.64, recent: 1.60, power: -0.389}
            pace:
              hourly: [1.48, 1.78, 2.12, 1.67, 1.30, 1.07, 1.02, 0.94, 0.75, 0.61, 0.58, 0.48, 0.46, 0.52, 0.59, 0.63, 0.66, 0.83, 0.72, 0.71, 0.75, 0.86, 1.37, 1.73]
              weekend: [1.45, 1.71, 2.08, 1.65, 1.29, 1.07, 1.03, 0.96, 0.78, 0.65, 0.62, 0.52, 0.51, 0.62, 0.73, 0.79, 0.80, 0.98, 0.83, 0.80, 0.83, 0.95, 1.45, 1.76]
              weekday: [1.01, 0.96, 1.07, 0.97, 0.92, 1.00, 1.07]
          stretcher_wait: {time: exp(1.844h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(4.151h)
            drift: {follows: present, memory: 168h, usual: 10.91, recent: 8.84, power: -0.260}
            pace:
              hourly: [1.34, 1.06, 1.06, 0.83, 0.70, 0.65, 0.65, 0.68, 0.70, 0.73, 0.81, 1.04, 1.26, 1.20, 1.24, 1.35, 0.96, 0.82, 0.78, 0.78, 0.79, 0.94, 1.54, 2.10]
              weekday: [1.09, 0.98, 0.88, 1.09, 0.99, 0.95, 1.00]
          stretcher:
            time: exp(19.13h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 8.43, recent: 6.57, power: -0.768}
            pace:
              hourly: [0.156, 0.144, 0.141, 0.142, 0.153, 0.171, 0.21, 0.27, 0.38, 0.64, 1.02, 1.45, 1.74, 3.04, 3.18, 2.68, 3.15, 1.95, 1.26, 0.90, 0.47, 0.33, 0.24, 0.180]
              weekday: [1.09, 1.18, 0.96, 1.26, 1.09, 0.78, 0.65]

      - name: "FLEU"
        site: "FLEU"
        variables: [present, waiting, on_stretcher]
        busy: {present: 51}
        spread: {present: [1.08, 1.15, 1.18, 1.21], waiting: [1.36, 1.40, 1.45, 1.57], on_stretcher: [0.85, 0.84, 0.87, 0.89]}
        arrivals:
          per_day: 81.887  # not identified
          first: {wait: 0.4515, care: 0.2025, stretcher_wait: rest}
          hourly: [0.49, 0.41, 0.34, 0.33, 0.36, 0.52, 0.95, 1.74, 1.61, 1.94, 2.06, 1.63, 1.45, 1.41, 1.51, 1.26, 1.01, 0.92, 0.82, 0.89, 0.88, 0.79, 0.72, 0.61]
          weekend: [0.49, 0.41, 0.33, 0.32, 0.33, 0.46, 0.82, 1.55, 1.38, 1.61, 1.69, 1.23, 1.01, 0.99, 1.19, 1.13, 0.98, 0.97, 0.90, 1.05, 1.06, 0.96, 0.81, 0.62]
          weekday: [1.14, 1.02, 1.05, 0.89, 0.98, 0.98, 0.94]
          drift: {follows: present, memory: 36h, usual: 34.99, recent: 30.80, power: -0.347}
        steps:
          wait:
            time: exp(7.376h)
            counts_as: waiting
            next: {care: 0.3354, stretcher: 0.1681, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 12.35, recent: 11.98, power: -0.395}
            pace:
              hourly: [1.25, 1.54, 1.62, 1.32, 1.14, 0.81, 0.59, 0.59, 1.19, 1.56, 1.22, 1.12, 0.77, 0.62, 0.45, 0.51, 0.79, 0.91, 1.05, 1.04, 0.95, 0.95, 1.02, 1.13]
              weekend: [1.12, 1.39, 1.47, 1.23, 1.13, 0.84, 0.62, 0.63, 1.30, 1.72, 1.32, 1.21, 0.85, 0.68, 0.49, 0.54, 0.83, 0.90, 0.96, 0.90, 0.80, 0.79, 0.87, 1.02]
              weekday: [1.06, 1.00, 0.96, 1.03, 0.95, 0.95, 1.05]
          stretcher_wait: {time: exp(0.2565h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(3.169h)
            drift: {follows: present, memory: 168h, usual: 34.99, recent: 32.55, power: -0.226}
            pace:
              hourly: [1.68, 1.54, 1.46, 1.36, 1.38, 1.46, 1.17, 0.84, 0.59, 0.44, 0.43, 0.45, 0.51, 0.54, 0.65, 0.87, 0.87, 0.82, 0.81, 0.84, 0.94, 1.20, 1.45, 1.69]
              weekday: [0.91, 0.94, 1.04, 0.97, 1.07, 1.04, 1.02]
          stretcher:
            time: exp(12.36h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 18.86, recent: 16.63, power: -0.817}
            pace:
              hourly: [0.66, 0.53, 0.40, 0.32, 0.32, 0.37, 0.61, 1.15, 1.23, 1.43, 1.53, 1.23, 1.13, 1.17, 1.46, 1.25, 1.14, 1.20, 1.16, 1.22, 1.22, 1.38, 1.14, 0.74]
              weekday: [1.09, 0.97, 1.03, 0.91, 1.07, 1.05, 0.90]

      - name: "HMR"
        site: "HMR"
        variables: [present, waiting, on_stretcher]
        busy: {present: 119}
        spread: {present: [1.19, 1.29, 1.40, 1.44], waiting: [1.55, 1.61, 1.78, 1.92], on_stretcher: [1.15, 1.09, 1.10, 1.10]}
        arrivals:
          per_day: 151.6  # not identified
          first: {wait: 0.4699, care: 0.1355, stretcher_wait: rest}
          hourly: [0.58, 0.43, 0.33, 0.28, 0.27, 0.32, 0.47, 0.81, 1.55, 1.73, 1.80, 1.56, 1.67, 2.03, 1.82, 1.21, 1.46, 0.96, 0.98, 1.17, 0.99, 0.88, 0.75, 0.55]
          weekend: [0.61, 0.40, 0.29, 0.24, 0.23, 0.26, 0.39, 0.67, 1.24, 1.38, 1.49, 1.43, 1.59, 1.83, 1.58, 1.11, 1.29, 0.80, 0.87, 1.11, 1.01, 1.02, 0.90, 0.63]
          weekday: [1.01, 1.11, 0.96, 0.95, 1.07, 0.96, 0.94]
          drift: {follows: present, memory: 36h, usual: 92.43, recent: 91.86, power: -0.306}
        steps:
          wait:
            time: exp(7.681h)
            counts_as: waiting
            next: {care: 0.3137, stretcher: 0.1357, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 24.57, recent: 26.11, power: -0.370}
            pace:
              hourly: [0.98, 1.20, 1.09, 1.08, 1.14, 1.03, 1.03, 1.38, 2.51, 2.35, 1.46, 0.94, 0.79, 0.61, 0.65, 0.83, 0.74, 0.75, 0.59, 0.50, 0.58, 0.61, 0.84, 0.96]
              weekend: [1.01, 1.29, 1.14, 1.11, 1.14, 0.97, 0.87, 1.04, 1.72, 1.53, 0.95, 0.66, 0.63, 0.56, 0.67, 0.93, 0.86, 0.88, 0.67, 0.55, 0.63, 0.64, 0.88, 1.01]
              weekday: [1.06, 1.03, 1.00, 1.01, 0.95, 0.91, 1.04]
          stretcher_wait: {time: exp(0.1871h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(2.589h)
            drift: {follows: present, memory: 168h, usual: 92.43, recent: 91.89, power: -0.280}
            pace:
              hourly: [1.66, 1.63, 1.55, 1.41, 1.26, 1.12, 0.94, 0.71, 0.50, 0.43, 0.49, 0.59, 0.68, 0.77, 0.90, 0.86, 0.75, 0.69, 0.69, 0.86, 1.00, 1.17, 1.49, 1.85]
              weekday: [0.93, 0.96, 1.00, 0.97, 1.06, 1.06, 1.03]
          stretcher:
            time: exp(21.28h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 62.84, recent: 61.61, power: -0.755}
            pace:
              hourly: [0.36, 0.26, 0.198, 0.164, 0.167, 0.21, 0.32, 0.59, 0.95, 1.35, 1.56, 1.53, 1.44, 1.81, 2.08, 1.97, 1.21, 1.28, 1.18, 1.12, 1.15, 1.39, 1.06, 0.67]
              weekday: [0.94, 1.01, 0.90, 0.96, 1.20, 1.02, 0.97]

      - name: "ICM"
        site: "ICM"
        variables: [present, waiting, on_stretcher]
        busy: {present: 37}
        spread: {present: [1.14, 1.20, 1.28, 1.34], waiting: [1.39, 1.41, 1.42, 1.51], on_stretcher: [1.05, 1.07, 1.10, 1.11]}
        arrivals:
          per_day: 48.547  # not identified
          first: {wait: 0.3894, care: 0.3215, stretcher_wait: rest}
          hourly: [0.40, 0.35, 0.33, 0.37, 0.42, 0.50, 0.57, 1.01, 1.79, 2.14, 2.66, 2.84, 2.32, 1.65, 1.56, 0.99, 0.81, 0.80, 0.72, 0.79, 0.72, 0.65, 0.57, 0.44]
          weekend: [0.44, 0.36, 0.32, 0.34, 0.37, 0.41, 0.43, 0.69, 1.13, 1.30, 1.58, 1.71, 1.42, 1.07, 1.14, 0.88, 0.83, 0.92, 0.88, 1.00, 0.91, 0.82, 0.71, 0.51]
          weekday: [1.08, 1.15, 1.05, 0.93, 0.93, 0.98, 0.89]
          drift: {follows: present, memory: 36h, usual: 20.69, recent: 14.01, power: 0.237}
        steps:
          wait:
            time: exp(3.639h)
            counts_as: waiting
            next: {care: 0.592, stretcher: 0.2345, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 4.43, recent: 4.22, power: -0.507}
            pace:
              hourly: [1.66, 2.02, 2.49, 2.37, 1.94, 1.53, 1.15, 0.86, 0.66, 0.53, 0.37, 0.29, 0.34, 0.50, 0.58, 0.73, 0.75, 0.68, 0.70, 0.73, 0.73, 0.72, 0.88, 1.33]
              weekend: [1.62, 1.91, 2.33, 2.20, 1.80, 1.41, 1.05, 0.77, 0.58, 0.45, 0.30, 0.23, 0.26, 0.37, 0.44, 0.57, 0.61, 0.59, 0.64, 0.69, 0.72, 0.73, 0.90, 1.36]
              weekday: [1.17, 1.03, 1.05, 0.95, 0.94, 0.85, 1.02]
          stretcher_wait: {time: exp(0.2935h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(2.938h)
            drift: {follows: present, memory: 168h, usual: 20.69, recent: 15.51, power: -0.283}
            pace:
              hourly: [1.56, 1.76, 1.98, 1.66, 1.38, 1.06, 0.78, 0.51, 0.36, 0.31, 0.33, 0.40, 0.40, 0.36, 0.38, 0.62, 1.04, 1.17, 1.08, 1.06, 1.19, 1.42, 1.58, 1.63]
              weekday: [1.02, 1.09, 1.01, 0.93, 1.00, 0.97, 0.98]
          stretcher:
            time: exp(15.03h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 12.58, recent: 8.83, power: -0.554}
            pace:
              hourly: [0.39, 0.32, 0.28, 0.28, 0.31, 0.41, 0.63, 0.79, 0.92, 1.13, 1.66, 2.04, 1.93, 1.88, 1.47, 1.40, 1.11, 1.19, 1.27, 1.13, 1.15, 1.00, 0.75, 0.56]
              weekday: [0.90, 0.96, 1.02, 0.93, 1.10, 1.03, 1.05]

      - name: "IUSM"
        site: "IUSM"
        variables: [present, waiting, on_stretcher]
        busy: {present: 12}
        spread: {present: [0.82, 0.84, 0.85, 0.91], waiting: [0.94, 0.97, 1.03, 0.98], on_stretcher: [0.82, 0.83, 0.84, 0.92]}
        arrivals:
          per_day: 18.305  # not identified
          first: {wait: 0.363, care: 0.2757, stretcher_wait: rest}
          hourly: [0.23, 0.198, 0.175, 0.161, 0.162, 0.183, 0.23, 0.35, 0.79, 1.92, 2.22, 2.41, 2.54, 2.27, 1.97, 1.40, 1.85, 1.33, 1.23, 1.17, 0.70, 0.51, 0.35, 0.27]
          weekend: [0.25, 0.20, 0.175, 0.159, 0.158, 0.179, 0.23, 0.35, 0.84, 2.19, 2.41, 2.04, 1.84, 1.61, 1.53, 1.15, 1.54, 1.15, 1.14, 1.17, 0.77, 0.59, 0.40, 0.31]
          weekday: [1.03, 1.07, 1.05, 0.95, 0.95, 0.97, 0.98]
          drift: {follows: present, memory: 36h, usual: 6.90, recent: 4.82, power: 0.345}
        steps:
          wait:
            time: exp(2.75h)
            counts_as: waiting
            next: {care: 0.1574, stretcher: 0.3509, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 0.85, recent: 0.73, power: -0.439}
            pace:
              hourly: [0.54, 0.37, 0.29, 0.27, 0.28, 0.31, 0.39, 0.55, 0.78, 0.89, 0.84, 0.71, 0.88, 1.16, 1.19, 1.71, 1.29, 1.04, 1.05, 1.39, 2.29, 2.46, 1.92, 0.97]
              weekend: [0.52, 0.36, 0.28, 0.26, 0.27, 0.30, 0.38, 0.54, 0.77, 0.86, 0.81, 0.69, 0.89, 1.24, 1.33, 2.01, 1.56, 1.26, 1.25, 1.58, 2.48, 2.53, 1.92, 0.95]
              weekday: [1.02, 1.05, 1.00, 0.95, 0.95, 0.94, 1.10]
          stretcher_wait: {time: exp(0.2384h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(7.091h)
            drift: {follows: present, memory: 168h, usual: 6.90, recent: 5.46, power: -0.199}
            pace:
              hourly: [0.95, 0.69, 0.54, 0.46, 0.40, 0.35, 0.32, 0.30, 0.30, 0.31, 0.38, 0.55, 0.73, 0.88, 1.01, 1.35, 1.24, 1.36, 1.51, 1.65, 2.36, 2.51, 2.32, 1.51]
              weekday: [1.06, 0.93, 1.06, 0.92, 1.17, 0.89, 0.97]
          stretcher:
            time: exp(11.07h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 4.85, recent: 3.71, power: -0.679}
            pace:
              hourly: [0.187, 0.155, 0.142, 0.141, 0.149, 0.169, 0.21, 0.31, 0.52, 1.21, 2.17, 3.11, 2.72, 2.25, 2.44, 1.88, 0.83, 0.88, 1.25, 1.03, 0.94, 0.62, 0.41, 0.26]
              weekday: [0.91, 0.95, 1.14, 0.96, 1.28, 0.99, 0.77]

      - name: "JGH"
        site: "JGH"
        variables: [present, waiting, on_stretcher]
        busy: {present: 157}
        spread: {present: [1.20, 1.25, 1.28, 1.37], waiting: [1.29, 1.41, 1.55, 1.71], on_stretcher: [1.33, 1.34, 1.32, 1.30]}
        arrivals:
          per_day: 196.73  # not identified
          first: {wait: 0.5206, care: 0.0003, stretcher_wait: rest}
          hourly: [0.91, 0.75, 0.62, 0.50, 0.44, 0.45, 0.76, 1.64, 1.35, 1.58, 1.71, 1.62, 1.45, 1.38, 1.38, 1.47, 0.93, 0.84, 0.87, 0.80, 0.86, 0.82, 0.80, 0.89]
          weekend: [0.90, 0.74, 0.64, 0.56, 0.50, 0.46, 0.69, 1.32, 1.03, 1.23, 1.36, 1.27, 1.20, 1.08, 1.12, 1.27, 0.84, 0.81, 0.86, 0.79, 0.81, 0.74, 0.72, 0.86]
          weekday: [1.14, 1.05, 1.01, 0.92, 0.98, 1.03, 0.87]
          drift: {follows: present, memory: 36h, usual: 117.78, recent: 109.47, power: -0.135}
        steps:
          wait:
            time: exp(3.254h)
            counts_as: waiting
            next: {care: 0.3971, stretcher: 0.4478, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 25.81, recent: 27.75, power: -0.572}
            pace:
              hourly: [0.73, 0.85, 0.99, 1.19, 1.46, 1.61, 1.45, 1.52, 2.65, 1.68, 0.96, 0.77, 0.60, 0.57, 0.57, 0.55, 0.89, 0.87, 0.74, 0.70, 0.73, 0.79, 0.90, 0.80]
              weekend: [0.75, 0.81, 0.87, 0.97, 1.11, 1.18, 1.06, 1.13, 2.17, 1.45, 0.81, 0.64, 0.49, 0.47, 0.50, 0.53, 0.98, 1.02, 0.90, 0.86, 0.90, 0.98, 1.07, 0.89]
              weekday: [1.11, 1.05, 1.06, 0.96, 0.89, 0.94, 0.98]
          stretcher_wait: {time: exp(2.711h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(5.656h)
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
        spread: {present: [1.19, 1.29, 1.30, 1.36], waiting: [1.36, 1.45, 1.52, 1.61], on_stretcher: [0.81, 0.83, 0.87, 0.92]}
        arrivals:
          per_day: 126.89  # not identified
          first: {wait: 0.3873, care: 0.2773, stretcher_wait: rest}
          hourly: [0.67, 0.48, 0.38, 0.39, 0.39, 0.46, 0.65, 0.92, 1.27, 1.35, 1.50, 1.53, 1.49, 1.49, 1.50, 1.57, 1.71, 1.27, 1.17, 1.19, 1.05, 0.86, 0.72, 0.60]
          weekend: [0.66, 0.47, 0.37, 0.38, 0.37, 0.43, 0.57, 0.73, 0.88, 0.99, 1.23, 1.26, 1.31, 1.30, 1.30, 1.39, 1.54, 1.20, 1.21, 1.30, 1.14, 0.94, 0.78, 0.63]
          weekday: [1.05, 1.04, 1.01, 0.98, 1.02, 0.99, 0.91]
          drift: {follows: present, memory: 36h, usual: 42.12, recent: 40.91, power: -0.049}
        steps:
          wait:
            time: exp(7.179h)
            counts_as: waiting
            next: {care: 0.3805, stretcher: 0.0904, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 15.61, recent: 19.92, power: -0.390}
            pace:
              hourly: [0.76, 0.91, 1.16, 1.07, 1.20, 1.18, 1.12, 1.45, 1.47, 1.20, 1.07, 0.90, 0.82, 0.81, 0.78, 0.91, 1.18, 1.04, 0.92, 0.88, 0.80, 0.88, 0.91, 0.88]
              weekend: [0.76, 0.92, 1.17, 1.06, 1.19, 1.18, 1.15, 1.56, 1.63, 1.22, 0.98, 0.76, 0.66, 0.64, 0.63, 0.74, 0.98, 0.89, 0.82, 0.82, 0.77, 0.88, 0.92, 0.88]
              weekday: [1.01, 0.99, 1.05, 0.99, 1.01, 1.03, 0.91]
          stretcher_wait: {time: exp(0.2207h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(3.136h)
            drift: {follows: present, memory: 168h, usual: 42.12, recent: 41.64, power: -0.342}
            pace:
              hourly: [1.47, 1.45, 1.33, 1.23, 1.22, 1.21, 1.04, 0.73, 0.54, 0.43, 0.36, 0.38, 0.47, 0.64, 0.90, 1.14, 0.77, 0.80, 1.12, 1.26, 1.21, 1.26, 1.37, 1.68]
              weekday: [0.85, 0.95, 0.99, 0.96, 1.05, 1.12, 1.07]
          stretcher:
            time: exp(9.549h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 19.35, recent: 15.55, power: -0.790}
            pace:
              hourly: [0.60, 0.45, 0.34, 0.28, 0.29, 0.36, 0.51, 0.70, 0.92, 1.11, 1.15, 1.14, 1.39, 1.37, 1.47, 1.65, 1.32, 1.29, 1.45, 1.49, 1.41, 1.24, 1.16, 0.92]
              weekday: [0.96, 0.98, 1.04, 0.99, 1.04, 1.08, 0.91]

      - name: "LACH"
        site: "LACH"
        variables: [present, waiting, on_stretcher]
        busy: {present: 35}
        spread: {present: [1.17, 1.25, 1.36, 1.35], waiting: [1.32, 1.40, 1.53, 1.61], on_stretcher: [1.00, 0.98, 0.99, 1.01]}
        arrivals:
          per_day: 46.866  # not identified
          first: {wait: 0.5882, care: 0.1868, stretcher_wait: rest}
          hourly: [0.34, 0.26, 0.23, 0.24, 0.29, 0.43, 0.84, 1.26, 1.86, 1.77, 2.03, 1.97, 1.77, 1.37, 1.39, 1.25, 1.01, 0.82, 0.97, 1.27, 1.25, 1.14, 0.90, 0.54]
          weekend: [0.31, 0.24, 0.21, 0.22, 0.25, 0.36, 0.69, 0.99, 1.44, 1.31, 1.46, 1.39, 1.24, 1.01, 1.15, 1.16, 1.00, 0.79, 0.88, 1.13, 1.07, 0.96, 0.77, 0.48]
          weekday: [0.99, 1.10, 1.06, 1.09, 0.95, 0.91, 0.90]
          drift: {follows: present, memory: 36h, usual: 21.56, recent: 17.77, power: -0.160}
        steps:
          wait:
            time: exp(5.771h)
            counts_as: waiting
            next: {care: 0.425, stretcher: 0.1176, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 8.19, recent: 8.98, power: -0.387}
            pace:
              hourly: [1.48, 1.61, 1.66, 1.58, 1.56, 1.29, 1.00, 0.91, 0.77, 0.71, 0.67, 0.70, 0.89, 0.81, 0.67, 0.60, 0.67, 0.88, 0.96, 1.05, 1.05, 0.98, 0.99, 1.17]
              weekend: [1.28, 1.34, 1.35, 1.27, 1.26, 1.08, 0.87, 0.82, 0.72, 0.67, 0.66, 0.70, 0.90, 0.79, 0.63, 0.55, 0.59, 0.80, 0.91, 1.01, 1.03, 0.96, 0.96, 1.09]
              weekday: [0.78, 1.09, 1.19, 1.19, 0.87, 0.90, 0.98]
          stretcher_wait: {time: exp(1.436h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(3.169h)
            drift: {follows: present, memory: 168h, usual: 21.56, recent: 20.93, power: -0.355}
            pace:
              hourly: [1.69, 1.58, 1.46, 1.15, 0.94, 0.74, 0.56, 0.49, 0.50, 0.57, 0.61, 0.68, 0.74, 0.78, 0.81, 0.95, 0.98, 0.92, 0.89, 1.04, 1.34, 1.51, 1.51, 1.57]
              weekday: [0.89, 1.14, 1.04, 1.15, 1.00, 0.90, 0.88]
          stretcher:
            time: exp(18.81h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 11.35, recent: 8.94, power: -0.769}
            pace:
              hourly: [0.52, 0.37, 0.27, 0.23, 0.25, 0.29, 0.37, 0.53, 0.80, 1.13, 1.28, 1.45, 1.35, 1.72, 1.85, 1.52, 1.38, 1.41, 1.78, 1.47, 1.31, 1.08, 0.90, 0.72]
              weekday: [0.89, 1.08, 1.00, 1.06, 1.05, 0.99, 0.93]

      - name: "LAKE"
        site: "LAKE"
        variables: [present, waiting, on_stretcher]
        busy: {present: 85}
        spread: {present: [1.21, 1.24, 1.29, 1.33], waiting: [1.44, 1.48, 1.57, 1.63], on_stretcher: [1.02, 1.05, 1.08, 1.13]}
        arrivals:
          per_day: 106.6  # not identified
          first: {wait: 0.4127, care: 0.2151, stretcher_wait: rest}
          hourly: [0.36, 0.31, 0.32, 0.34, 0.39, 0.47, 0.62, 1.09, 1.41, 1.67, 1.65, 1.62, 1.66, 1.51, 1.61, 1.58, 1.68, 1.65, 1.36, 0.87, 0.71, 0.73, 0.51, 0.40]
          weekend: [0.38, 0.32, 0.32, 0.33, 0.37, 0.43, 0.57, 1.04, 1.38, 1.70, 1.71, 1.54, 1.62, 1.40, 1.31, 1.27, 1.34, 1.35, 1.18, 0.79, 0.70, 0.74, 0.51, 0.41]
          weekday: [1.05, 0.90, 1.06, 0.95, 1.11, 0.98, 0.95]
          drift: {follows: present, memory: 36h, usual: 62.71, recent: 58.49, power: -0.166}
        steps:
          wait:
            time: exp(6.682h)
            counts_as: waiting
            next: {care: 0.2803, stretcher: 0.1276, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 13.47, recent: 17.32, power: -0.664}
            pace:
              hourly: [1.08, 1.08, 1.02, 1.23, 1.28, 1.14, 0.99, 1.10, 1.60, 1.58, 1.28, 1.00, 0.95, 0.89, 0.73, 0.75, 0.80, 0.76, 0.76, 0.76, 0.70, 0.54, 0.62, 0.93]
              weekend: [1.30, 1.26, 1.18, 1.42, 1.46, 1.25, 0.99, 1.02, 1.38, 1.30, 1.02, 0.82, 0.80, 0.80, 0.72, 0.81, 0.95, 0.95, 0.99, 1.01, 0.93, 0.71, 0.81, 1.20]
              weekday: [0.89, 0.94, 0.89, 1.16, 1.02, 1.08, 1.01]
          stretcher_wait: {time: exp(0.2767h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(5.392h)
            drift: {follows: present, memory: 168h, usual: 62.71, recent: 61.46, power: -0.107}
            pace:
              hourly: [1.25, 1.17, 0.92, 0.89, 0.94, 0.89, 0.69, 0.48, 0.38, 0.33, 0.35, 0.38, 0.45, 0.62, 0.97, 1.50, 2.01, 1.87, 1.29, 1.34, 1.32, 1.33, 1.42, 1.21]
              weekday: [0.94, 1.02, 0.87, 1.07, 1.05, 1.02, 1.03]
          stretcher:
            time: exp(21.3h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 42.41, recent: 38.43, power: -0.695}
            pace:
              hourly: [0.37, 0.34, 0.26, 0.22, 0.22, 0.28, 0.44, 0.69, 0.92, 1.33, 1.73, 1.68, 1.75, 1.70, 1.76, 1.31, 1.29, 1.71, 1.49, 1.36, 1.09, 0.85, 0.75, 0.49]
              weekday: [0.98, 0.91, 0.97, 0.99, 1.17, 1.06, 0.92]

      - name: "LASA"
        site: "LASA"
        variables: [present, waiting, on_stretcher]
        busy: {present: 47}
        spread: {present: [1.10, 1.15, 1.22, 1.29], waiting: [1.29, 1.37, 1.48, 1.59], on_stretcher: [0.88, 0.87, 0.91, 0.94]}
        arrivals:
          per_day: 75.238  # not identified
          first: {wait: 0.5903, care: 0.1027, stretcher_wait: rest}
          hourly: [0.63, 0.48, 0.38, 0.33, 0.42, 0.62, 1.00, 1.94, 2.20, 2.35, 2.10, 1.56, 1.45, 1.27, 1.04, 1.01, 0.81, 0.79, 0.94, 0.89, 0.82, 0.69, 0.59, 0.66]
          weekend: [0.67, 0.49, 0.37, 0.30, 0.36, 0.50, 0.77, 1.41, 1.60, 1.61, 1.49, 1.18, 1.16, 1.09, 0.96, 1.01, 0.81, 0.81, 0.96, 0.93, 0.85, 0.71, 0.60, 0.69]
          weekday: [1.11, 0.98, 0.99, 1.04, 0.99, 0.97, 0.91]
          drift: {follows: present, memory: 36h, usual: 30.95, recent: 25.21, power: -0.305}
        steps:
          wait:
            time: exp(5.639h)
            counts_as: waiting
            next: {care: 0.6157, stretcher: 0.0582, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 11.20, recent: 11.63, power: -0.531}
            pace:
              hourly: [1.04, 1.15, 1.33, 1.36, 1.21, 1.09, 0.93, 0.97, 1.78, 1.68, 1.28, 0.90, 0.61, 0.47, 0.44, 0.58, 0.91, 1.04, 0.88, 0.86, 0.79, 0.76, 0.77, 0.91]
              weekend: [0.89, 0.93, 1.09, 1.15, 1.06, 0.98, 0.87, 0.95, 1.86, 1.92, 1.53, 1.10, 0.75, 0.56, 0.52, 0.66, 1.05, 1.23, 1.08, 1.05, 0.92, 0.84, 0.81, 0.87]
              weekday: [1.04, 0.90, 0.95, 0.96, 1.10, 1.02, 1.04]
          stretcher_wait: {time: exp(0.349h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(2.201h)
            drift: {follows: present, memory: 168h, usual: 30.95, recent: 28.77, power: -0.335}
            pace:
              hourly: [1.34, 1.44, 1.49, 1.56, 1.39, 1.29, 1.27, 1.03, 0.77, 0.64, 0.60, 0.56, 0.51, 0.55, 0.72, 0.77, 0.69, 0.77, 0.77, 0.86, 0.89, 1.21, 1.52, 1.38]
              weekday: [1.11, 0.96, 0.94, 0.99, 1.06, 0.94, 1.00]
          stretcher:
            time: exp(14.55h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 16.46, recent: 12.60, power: -0.582}
            pace:
              hourly: [0.52, 0.39, 0.31, 0.29, 0.32, 0.46, 0.82, 1.43, 1.68, 1.80, 1.45, 1.42, 1.14, 1.22, 1.42, 1.27, 1.17, 1.21, 1.28, 1.09, 0.90, 0.92, 0.86, 0.66]
              weekday: [1.07, 0.90, 0.95, 1.07, 1.07, 1.03, 0.91]

      - name: "MCH"
        site: "MCH"
        variables: [present, waiting, on_stretcher]
        busy: {present: 81}
        spread: {present: [1.40, 1.51, 1.71, 1.96], waiting: [1.96, 2.07, 2.26, 2.39], on_stretcher: [1.07, 1.11, 1.10, 1.14]}
        arrivals:
          per_day: 265.78  # not identified
          first: {wait: 0.2136, care: 0.6159, stretcher_wait: rest}
          hourly: [0.72, 0.60, 0.49, 0.44, 0.35, 0.33, 0.42, 0.78, 1.01, 1.47, 1.52, 1.43, 1.09, 0.93, 0.97, 1.00, 1.05, 1.45, 1.65, 2.07, 1.87, 1.44, 0.84, 0.62]
          weekend: [0.74, 0.62, 0.50, 0.44, 0.35, 0.34, 0.45, 0.83, 0.95, 1.19, 1.23, 1.18, 1.06, 0.98, 1.03, 1.01, 0.96, 1.16, 1.31, 1.68, 1.63, 1.42, 0.88, 0.64]
          weekday: [1.29, 0.95, 0.98, 0.91, 0.95, 0.94, 0.97]
          drift: {follows: present, memory: 36h, usual: 45.64, recent: 32.22, power: 0.322}
        steps:
          wait:
            time: exp(5.018h)
            counts_as: waiting
            next: {care: 0.7594, stretcher: 0.0678, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 14.55, recent: 8.64, power: -0.458}
            pace:
              hourly: [0.61, 0.77, 1.24, 1.66, 2.11, 2.28, 1.45, 0.99, 1.16, 0.90, 0.55, 0.39, 0.38, 0.36, 0.36, 0.39, 0.57, 0.90, 1.33, 1.28, 1.36, 1.44, 1.06, 0.77]
              weekend: [0.54, 0.64, 1.01, 1.33, 1.74, 1.94, 1.26, 0.88, 1.09, 0.87, 0.52, 0.36, 0.35, 0.33, 0.33, 0.38, 0.59, 1.00, 1.54, 1.52, 1.60, 1.60, 1.10, 0.73]
              weekday: [1.14, 0.87, 0.92, 1.07, 1.06, 0.94, 1.02]
          stretcher_wait: {time: exp(0.307h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(2.216h)
            drift: {follows: present, memory: 168h, usual: 45.64, recent: 33.89, power: -0.484}
            pace:
              hourly: [1.74, 1.39, 1.12, 0.84, 0.88, 1.15, 1.26, 1.25, 0.91, 0.60, 0.53, 0.65, 0.60, 0.62, 0.78, 1.05, 1.06, 0.94, 0.82, 1.17, 1.14, 0.93, 1.06, 1.51]
              weekday: [1.12, 0.97, 1.03, 0.98, 0.98, 0.95, 0.98]
          stretcher:
            time: exp(5.584h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 12.03, recent: 8.58, power: -0.652}
            pace:
              hourly: [0.93, 0.90, 0.86, 0.71, 0.66, 0.63, 0.66, 0.84, 1.03, 1.19, 1.20, 0.89, 0.65, 0.69, 0.71, 0.78, 0.99, 1.24, 1.35, 1.47, 1.72, 1.54, 1.24, 1.11]
              weekday: [1.25, 0.90, 0.91, 1.00, 0.99, 0.96, 0.98]

      - name: "MGH"
        site: "MGH"
        variables: [present, waiting, on_stretcher]
        busy: {present: 78}
        spread: {present: [0.90, 0.94, 0.95, 1.01], waiting: [1.29, 1.33, 1.37, 1.43], on_stretcher: [0.89, 0.88, 0.86, 0.89]}
        arrivals:
          per_day: 147.04  # not identified
          first: {wait: 0.2259, care: 0.1663, stretcher_wait: rest}
          hourly: [0.69, 0.61, 0.53, 0.47, 0.44, 0.45, 0.55, 0.92, 1.34, 1.52, 1.56, 1.65, 1.43, 1.43, 1.58, 1.55, 1.22, 1.26, 1.18, 1.31, 0.97, 0.74, 0.65, 0.73]
          weekend: [0.71, 0.62, 0.54, 0.50, 0.48, 0.48, 0.53, 0.80, 1.05, 1.13, 1.17, 1.13, 0.99, 0.99, 1.12, 1.25, 1.13, 1.25, 1.18, 1.39, 1.05, 0.83, 0.74, 0.85]
          weekday: [1.05, 1.02, 1.09, 1.00, 0.94, 1.00, 0.90]
          drift: {follows: present, memory: 36h, usual: 60.68, recent: 46.75, power: 0.250}
        steps:
          wait:
            time: exp(4.311h)
            counts_as: waiting
            next: {care: 0.4892, stretcher: 0.1235, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 6.79, recent: 6.16, power: -0.196}
            pace:
              hourly: [0.82, 0.99, 1.06, 1.12, 1.08, 1.01, 0.85, 0.89, 1.35, 1.16, 0.89, 0.73, 0.72, 0.62, 0.50, 0.55, 1.20, 1.29, 1.20, 1.06, 0.95, 0.98, 1.07, 0.93]
              weekend: [0.85, 1.02, 1.07, 1.09, 1.04, 0.98, 0.86, 0.95, 1.56, 1.46, 1.18, 1.02, 1.02, 0.85, 0.67, 0.71, 1.52, 1.60, 1.43, 1.20, 1.03, 1.02, 1.08, 0.95]
              weekday: [0.97, 1.10, 0.86, 0.99, 0.92, 1.13, 1.04]
          stretcher_wait: {time: exp(0.09359h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(5.225h)
            drift: {follows: present, memory: 168h, usual: 60.68, recent: 51.34, power: -0.318}
            pace:
              hourly: [1.98, 1.89, 1.46, 1.10, 0.85, 0.71, 0.57, 0.44, 0.35, 0.35, 0.39, 0.49, 0.63, 0.78, 0.95, 1.04, 1.13, 1.10, 1.06, 1.19, 1.15, 1.20, 1.45, 1.72]
              weekday: [1.03, 1.06, 1.08, 1.06, 0.89, 1.04, 0.85]
          stretcher:
            time: exp(11.36h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 45.37, recent: 38.24, power: -0.704}
            pace:
              hourly: [0.64, 0.51, 0.39, 0.33, 0.33, 0.39, 0.57, 0.94, 1.17, 1.49, 1.44, 1.46, 1.40, 1.44, 1.65, 1.64, 1.29, 1.31, 1.24, 1.05, 1.00, 0.92, 0.74, 0.67]
              weekday: [0.99, 1.05, 1.13, 1.03, 1.02, 0.95, 0.83]

      - name: "NDAM"
        site: "NDAM"
        variables: [present, waiting, on_stretcher]
        busy: {present: 74}
        spread: {present: [1.02, 1.07, 1.10, 1.14], waiting: [1.45, 1.49, 1.57, 1.61], on_stretcher: [0.90, 0.90, 0.92, 0.95]}
        arrivals:
          per_day: 126.88  # not identified
          first: {wait: 0.3182, care: 0.3041, stretcher_wait: rest}
          hourly: [0.97, 0.77, 0.65, 0.53, 0.51, 0.51, 0.57, 0.79, 1.49, 1.56, 1.50, 1.42, 1.43, 1.35, 1.17, 1.36, 1.44, 1.18, 0.93, 0.87, 0.83, 0.89, 0.98, 0.88]
          weekend: [1.03, 0.83, 0.70, 0.56, 0.56, 0.56, 0.56, 0.75, 1.37, 1.23, 1.15, 1.05, 1.03, 1.01, 0.97, 1.12, 1.20, 1.07, 0.89, 0.89, 0.91, 0.98, 1.07, 0.96]
          weekday: [1.11, 1.07, 0.99, 0.92, 0.99, 0.96, 0.97]
          drift: {follows: present, memory: 36h, usual: 56.75, recent: 40.70, power: 0.034}
        steps:
          wait:
            time: exp(5.99h)
            counts_as: waiting
            next: {care: 0.3851, stretcher: 0.0662, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 12.08, recent: 10.26, power: -0.421}
            pace:
              hourly: [0.57, 0.55, 0.50, 0.53, 0.59, 0.79, 1.30, 2.55, 2.81, 2.16, 1.24, 0.77, 0.61, 0.59, 0.65, 0.83, 1.15, 1.09, 0.80, 0.77, 0.81, 0.69, 0.68, 0.74]
              weekend: [0.52, 0.48, 0.42, 0.44, 0.47, 0.63, 1.09, 2.22, 2.51, 2.03, 1.22, 0.79, 0.66, 0.67, 0.78, 1.07, 1.60, 1.54, 1.11, 1.03, 1.01, 0.80, 0.72, 0.72]
              weekday: [1.01, 1.10, 0.99, 0.95, 0.92, 1.02, 1.02]
          stretcher_wait: {time: exp(0.262h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(2.299h)
            drift: {follows: present, memory: 168h, usual: 56.75, recent: 46.40, power: -0.153}
            pace:
              hourly: [2.77, 2.39, 1.85, 1.50, 1.32, 1.15, 0.91, 0.67, 0.38, 0.28, 0.29, 0.38, 0.44, 0.47, 0.58, 0.57, 0.54, 0.50, 0.56, 0.61, 0.77, 0.95, 1.29, 2.84]
              weekday: [0.97, 1.05, 0.97, 1.03, 0.94, 1.04, 1.00]
          stretcher:
            time: exp(17.23h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 37.95, recent: 27.19, power: -0.783}
            pace:
              hourly: [0.52, 0.44, 0.37, 0.32, 0.31, 0.34, 0.45, 0.69, 0.87, 1.23, 1.35, 1.40, 1.45, 1.46, 1.58, 1.91, 1.68, 1.64, 1.34, 1.00, 1.01, 1.02, 0.92, 0.71]
              weekday: [1.05, 1.00, 1.03, 0.97, 1.01, 1.04, 0.92]

      - name: "PREV"
        site: "PREV"
        variables: [present, waiting, on_stretcher]
        busy: {present: 15}
        spread: {present: [0.73, 0.69, 0.70, 0.74], waiting: [0.65, 0.63, 0.98, 1.02], on_stretcher: [0.74, 0.70, 0.73, 0.75]}
        arrivals:
          per_day: 18.988  # not identified
          first: {wait: 0.0647, care: 0.3469, stretcher_wait: rest}
          hourly: [0.46, 0.40, 0.42, 0.42, 0.40, 0.40, 0.41, 0.46, 0.76, 1.19, 1.30, 1.56, 1.97, 1.58, 1.37, 1.39, 1.95, 1.65, 1.51, 1.55, 1.17, 0.86, 0.67, 0.50]
          weekend: [0.46, 0.40, 0.43, 0.43, 0.40, 0.39, 0.39, 0.43, 0.70, 1.04, 1.09, 1.26, 1.57, 1.35, 1.28, 1.31, 1.92, 1.77, 1.63, 1.65, 1.20, 0.85, 0.65, 0.48]
          weekday: [1.01, 0.95, 0.99, 1.06, 1.04, 0.94, 1.00]
          drift: {follows: present, memory: 36h, usual: 9.94, recent: 9.06, power: 0.054}
        steps:
          wait:
            time: exp(1.141h)
            counts_as: waiting
            next: {care: 0.8823, stretcher: 0.0378, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 0.15, recent: 0.17, power: -0.495}
            pace:
              hourly: [1.15, 1.06, 0.98, 0.93, 0.89, 0.86, 0.85, 0.82, 0.74, 0.69, 0.66, 0.67, 0.69, 0.72, 0.63, 0.69, 0.88, 1.24, 1.37, 1.41, 1.41, 1.43, 1.42, 1.29]
              weekend: [1.21, 1.11, 1.02, 0.96, 0.92, 0.89, 0.88, 0.85, 0.78, 0.73, 0.70, 0.73, 0.76, 0.80, 0.71, 0.78, 0.99, 1.39, 1.53, 1.55, 1.54, 1.54, 1.52, 1.36]
              weekday: [1.00, 1.00, 1.00, 0.97, 0.95, 1.04, 1.03]
          stretcher_wait: {time: exp(0.1397h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(5.111h)
            drift: {follows: present, memory: 168h, usual: 9.94, recent: 8.92, power: -0.282}
            pace:
              hourly: [1.60, 1.12, 0.87, 0.73, 0.63, 0.57, 0.54, 0.50, 0.45, 0.38, 0.35, 0.35, 0.40, 0.50, 0.60, 0.65, 0.68, 0.95, 1.18, 1.49, 2.03, 2.46, 2.36, 2.62]
              weekday: [1.15, 0.98, 0.89, 0.90, 0.90, 1.10, 1.08]
          stretcher:
            time: exp(16.24h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 8.50, recent: 7.08, power: -0.824}
            pace:
              hourly: [0.27, 0.25, 0.24, 0.23, 0.23, 0.25, 0.28, 0.36, 0.49, 0.70, 1.05, 1.46, 1.56, 1.77, 2.99, 2.14, 1.58, 1.96, 2.01, 1.65, 1.13, 0.65, 0.41, 0.32]
              weekday: [1.05, 0.93, 1.06, 1.02, 1.19, 0.96, 0.78]

      - name: "RVH"
        site: "RVH"
        variables: [present, waiting, on_stretcher]
        busy: {present: 122}
        spread: {present: [1.20, 1.27, 1.36, 1.38], waiting: [1.51, 1.69, 1.86, 2.02], on_stretcher: [1.11, 1.08, 1.03, 0.97]}
        arrivals:
          per_day: 125.28  # not identified
          first: {wait: 0.4154, care: 0.1806, stretcher_wait: rest}
          hourly: [0.32, 0.32, 0.31, 0.33, 0.34, 0.41, 0.70, 1.31, 1.51, 1.88, 2.06, 2.34, 2.13, 1.91, 1.71, 1.62, 1.12, 1.01, 0.83, 0.80, 0.56, 0.39, 0.34, 0.32]
          weekend: [0.35, 0.32, 0.28, 0.29, 0.29, 0.36, 0.61, 1.14, 1.30, 1.55, 1.73, 2.04, 2.04, 1.92, 1.60, 1.42, 0.97, 0.91, 0.78, 0.80, 0.60, 0.45, 0.40, 0.37]
          weekday: [1.10, 0.95, 0.96, 1.05, 0.99, 1.04, 0.91]
          drift: {follows: present, memory: 36h, usual: 96.21, recent: 92.38, power: -0.229}
        steps:
          wait:
            time: exp(11.19h)
            counts_as: waiting
            next: {care: 0.3908, stretcher: 0.1116, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 25.58, recent: 29.35, power: -0.246}
            pace:
              hourly: [0.85, 1.12, 1.31, 1.34, 1.39, 1.33, 1.11, 1.19, 2.05, 1.83, 1.32, 0.91, 0.77, 0.70, 0.61, 0.65, 0.90, 0.78, 0.62, 0.52, 0.52, 0.60, 0.64, 0.73]
              weekend: [0.86, 1.13, 1.41, 1.48, 1.48, 1.34, 1.04, 1.07, 1.80, 1.60, 1.15, 0.80, 0.70, 0.68, 0.64, 0.74, 1.15, 1.05, 0.82, 0.66, 0.63, 0.71, 0.72, 0.78]
              weekday: [1.06, 1.02, 0.91, 1.06, 0.88, 1.07, 1.00]
          stretcher_wait: {time: exp(0.1829h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(6.88h)
            drift: {follows: present, memory: 168h, usual: 96.21, recent: 91.34, power: -0.248}
            pace:
              hourly: [0.86, 0.70, 0.69, 0.72, 0.84, 0.99, 0.99, 0.77, 0.60, 0.55, 0.68, 1.01, 1.30, 1.44, 1.55, 1.63, 1.36, 1.11, 0.92, 0.87, 0.93, 1.05, 1.22, 1.21]
              weekday: [1.00, 1.01, 1.02, 1.05, 0.97, 0.99, 0.97]
          stretcher:
            time: exp(24.56h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 58.52, recent: 53.75, power: -0.779}
            pace:
              hourly: [0.50, 0.41, 0.38, 0.34, 0.35, 0.39, 0.50, 0.74, 1.08, 1.38, 1.58, 1.71, 1.85, 1.82, 1.71, 1.48, 1.34, 1.28, 1.15, 0.88, 0.84, 0.86, 0.80, 0.61]
              weekday: [1.06, 0.96, 0.90, 1.02, 1.05, 1.09, 0.92]

      - name: "SACR"
        site: "SACR"
        variables: [present, waiting, on_stretcher]
        busy: {present: 120}
        spread: {present: [1.26, 1.32, 1.42, 1.51], waiting: [1.57, 1.65, 1.78, 1.95], on_stretcher: [1.19, 1.17, 1.14, 1.13]}
        arrivals:
          per_day: 149.03  # not identified
          first: {wait: 0.4214, care: 0.3352, stretcher_wait: rest}
          hourly: [0.36, 0.24, 0.23, 0.26, 0.30, 0.35, 0.59, 1.14, 2.18, 1.90, 1.95, 1.78, 1.74, 1.64, 1.62, 1.20, 1.40, 1.09, 1.14, 1.23, 0.98, 0.64, 0.49, 0.37]
          weekend: [0.40, 0.26, 0.25, 0.28, 0.29, 0.31, 0.47, 0.84, 1.51, 1.32, 1.43, 1.50, 1.64, 1.55, 1.54, 1.10, 1.23, 0.96, 1.10, 1.23, 1.01, 0.69, 0.53, 0.40]
          weekday: [1.10, 1.07, 0.98, 1.01, 0.93, 0.97, 0.94]
          drift: {follows: present, memory: 36h, usual: 91.37, recent: 100.49, power: -0.035}
        steps:
          wait:
            time: exp(9.238h)
            counts_as: waiting
            next: {care: 0.5031, stretcher: 0.127, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 25.44, recent: 34.86, power: -0.544}
            pace:
              hourly: [0.70, 0.87, 1.01, 0.95, 0.92, 0.80, 0.84, 1.39, 1.99, 2.26, 1.76, 1.15, 0.87, 0.73, 0.72, 1.06, 1.52, 1.05, 0.61, 0.51, 0.57, 0.59, 0.54, 0.63]
              weekend: [0.81, 0.97, 1.07, 0.97, 0.94, 0.78, 0.78, 1.24, 1.70, 1.83, 1.37, 0.87, 0.68, 0.61, 0.66, 1.09, 1.79, 1.33, 0.78, 0.66, 0.74, 0.75, 0.68, 0.79]
              weekday: [1.03, 1.02, 0.96, 0.96, 0.98, 0.97, 1.08]
          stretcher_wait: {time: exp(0.2841h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(3.704h)
            drift: {follows: present, memory: 168h, usual: 91.37, recent: 94.10, power: -0.265}
            pace:
              hourly: [1.08, 1.06, 1.05, 0.97, 0.87, 0.81, 0.72, 0.62, 0.57, 0.72, 0.74, 0.81, 0.82, 0.92, 0.97, 1.11, 1.02, 1.19, 1.22, 1.14, 1.10, 1.29, 1.51, 1.69]
              weekday: [0.95, 0.99, 1.04, 1.02, 0.95, 1.05, 0.99]
          stretcher:
            time: exp(28.54h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 53.95, recent: 49.67, power: -0.433}
            pace:
              hourly: [0.48, 0.58, 0.49, 0.36, 0.35, 0.43, 0.60, 0.98, 1.28, 1.39, 1.50, 1.46, 1.40, 1.37, 1.60, 1.81, 1.17, 1.39, 1.52, 1.04, 0.73, 0.67, 0.79, 0.61]
              weekday: [0.99, 1.03, 0.99, 0.97, 1.16, 1.00, 0.87]

      - name: "STJ"
        site: "STJ"
        variables: [present, waiting, on_stretcher]
        busy: {present: 73}
        spread: {present: [1.39, 1.54, 1.68, 1.80], waiting: [1.70, 1.77, 1.89, 2.00], on_stretcher: [1.20, 1.18, 1.17, 1.18]}
        arrivals:
          per_day: 154.68  # not identified
          first: {wait: 0.3019, care: 0.3755, stretcher_wait: rest}
          hourly: [0.66, 0.59, 0.34, 0.22, 0.193, 0.22, 0.35, 0.74, 1.99, 2.71, 2.53, 1.74, 1.39, 1.26, 0.98, 0.79, 0.79, 0.86, 1.20, 1.38, 1.24, 0.94, 0.78, 0.65]
          weekend: [0.79, 0.70, 0.40, 0.25, 0.20, 0.22, 0.33, 0.67, 1.69, 2.36, 2.25, 1.55, 1.28, 1.22, 0.98, 0.80, 0.76, 0.74, 0.95, 1.08, 1.02, 0.84, 0.79, 0.72]
          weekday: [1.20, 1.03, 0.96, 0.97, 0.90, 0.97, 0.97]
          drift: {follows: present, memory: 36h, usual: 41.81, recent: 20.41, power: 0.624}
        steps:
          wait:
            time: exp(6.058h)
            counts_as: waiting
            next: {care: 0.253, stretcher: 0.0896, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 14.62, recent: 6.76, power: -0.187}
            pace:
              hourly: [1.45, 1.10, 1.03, 1.10, 1.18, 1.32, 1.29, 1.17, 1.29, 2.18, 1.61, 0.89, 0.46, 0.33, 0.31, 0.36, 0.48, 0.92, 1.04, 0.70, 0.62, 0.70, 1.04, 1.50]
              weekend: [1.40, 1.03, 0.94, 1.01, 1.11, 1.27, 1.25, 1.12, 1.24, 2.12, 1.57, 0.87, 0.45, 0.32, 0.30, 0.35, 0.48, 0.98, 1.16, 0.79, 0.70, 0.77, 1.11, 1.55]
              weekday: [0.95, 1.00, 1.08, 1.09, 0.88, 1.00, 1.00]
          stretcher_wait: {time: exp(0.1663h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(4.724h)
            drift: {follows: present, memory: 168h, usual: 41.81, recent: 29.12, power: -0.322}
            pace:
              hourly: [1.93, 1.68, 1.26, 0.98, 0.86, 0.93, 1.13, 1.15, 1.17, 0.80, 0.63, 0.75, 0.92, 0.72, 0.82, 0.88, 0.79, 0.53, 0.42, 0.51, 0.79, 1.07, 1.41, 1.88]
              weekday: [1.02, 1.03, 1.00, 1.04, 0.94, 1.04, 0.94]
          stretcher:
            time: exp(5.734h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 14.16, recent: 10.11, power: -0.451}
            pace:
              hourly: [1.05, 0.84, 0.86, 0.83, 0.68, 0.65, 0.79, 1.09, 1.78, 2.25, 1.85, 1.26, 1.18, 0.80, 0.63, 0.71, 0.72, 0.67, 0.66, 0.80, 0.80, 0.96, 1.00, 1.13]
              weekday: [1.07, 1.00, 1.01, 0.94, 0.94, 1.08, 0.96]

      - name: "STM"
        site: "STM"
        variables: [present, waiting, on_stretcher]
        busy: {present: 61}
        spread: {present: [0.99, 1.07, 1.10, 1.19], waiting: [1.31, 1.31, 1.38, 1.45], on_stretcher: [0.97, 0.97, 0.99, 1.03]}
        arrivals:
          per_day: 102.56  # not identified
          first: {wait: 0.3989, care: 0.2723, stretcher_wait: rest}
          hourly: [0.48, 0.51, 0.55, 0.54, 0.55, 0.55, 0.79, 1.28, 1.68, 1.66, 1.61, 1.57, 1.53, 1.62, 1.54, 1.84, 1.36, 1.14, 1.09, 0.84, 0.67, 0.52, 0.41, 0.43]
          weekend: [0.54, 0.57, 0.57, 0.54, 0.52, 0.49, 0.69, 1.12, 1.47, 1.53, 1.51, 1.56, 1.57, 1.50, 1.29, 1.42, 0.99, 0.81, 0.73, 0.60, 0.55, 0.49, 0.42, 0.48]
          weekday: [1.03, 1.12, 0.96, 0.98, 1.02, 0.98, 0.90]
          drift: {follows: present, memory: 36h, usual: 43.88, recent: 39.23, power: -0.409}
        steps:
          wait:
            time: exp(5.678h)
            counts_as: waiting
            next: {care: 0.4658, stretcher: 0.1864, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 10.68, recent: 11.51, power: -0.499}
            pace:
              hourly: [0.85, 0.97, 1.35, 1.55, 1.51, 1.45, 0.95, 0.65, 0.85, 1.20, 0.94, 0.73, 0.75, 0.84, 0.93, 0.76, 1.02, 1.27, 1.20, 0.95, 0.82, 0.85, 0.91, 0.91]
              weekend: [0.76, 0.88, 1.25, 1.44, 1.44, 1.44, 0.94, 0.65, 0.83, 1.14, 0.87, 0.67, 0.70, 0.81, 0.92, 0.77, 1.09, 1.37, 1.31, 0.99, 0.80, 0.79, 0.82, 0.80]
              weekday: [1.05, 1.06, 0.88, 1.03, 1.02, 1.04, 0.92]
          stretcher_wait: {time: exp(0.2248h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(4.594h)
            drift: {follows: present, memory: 168h, usual: 43.88, recent: 40.67, power: -0.266}
            pace:
              hourly: [1.67, 1.39, 1.14, 1.05, 0.92, 0.77, 0.70, 0.68, 0.56, 0.46, 0.53, 0.66, 0.76, 0.78, 1.11, 1.68, 1.48, 1.05, 1.00, 0.91, 0.92, 0.89, 1.20, 1.68]
              weekday: [1.00, 1.15, 1.00, 0.91, 1.01, 1.08, 0.86]
          stretcher:
            time: exp(13.52h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 25.22, recent: 19.56, power: -0.818}
            pace:
              hourly: [0.71, 0.73, 0.51, 0.38, 0.33, 0.38, 0.52, 0.93, 1.17, 1.23, 1.43, 1.66, 1.63, 1.68, 1.84, 1.67, 1.51, 1.32, 1.01, 0.87, 0.73, 0.64, 0.58, 0.57]
              weekday: [1.02, 1.05, 0.94, 0.99, 1.00, 1.05, 0.95]

      - name: "VERD"
        site: "VERD"
        variables: [present, waiting, on_stretcher]
        busy: {present: 75}
        spread: {present: [1.24, 1.31, 1.36, 1.44], waiting: [1.42, 1.50, 1.56, 1.61], on_stretcher: [1.18, 1.21, 1.25, 1.32]}
        arrivals:
          per_day: 111.73  # not identified
          first: {wait: 0.4782, care: 0.2835, stretcher_wait: rest}
          hourly: [0.75, 0.68, 0.56, 0.51, 0.49, 0.52, 0.70, 1.14, 1.40, 1.66, 1.74, 1.69, 1.43, 1.39, 1.40, 1.30, 1.16, 1.18, 1.07, 0.95, 0.81, 0.70, 0.76, 0.71]
          weekend: [0.79, 0.70, 0.57, 0.52, 0.49, 0.51, 0.64, 0.97, 1.09, 1.21, 1.25, 1.20, 1.10, 1.16, 1.26, 1.21, 1.09, 1.13, 1.06, 1.00, 0.88, 0.78, 0.84, 0.75]
          weekday: [1.06, 1.04, 1.00, 0.96, 1.02, 0.89, 1.03]
          drift: {follows: present, memory: 36h, usual: 49.92, recent: 33.31, power: 0.042}
        steps:
          wait:
            time: exp(4.615h)
            counts_as: waiting
            next: {care: 0.5499, stretcher: 0.0848, exit: rest}
            drift: {follows: waiting, memory: 72h, usual: 11.29, recent: 12.51, power: -0.663}
            pace:
              hourly: [1.11, 1.48, 1.51, 1.35, 1.40, 1.33, 1.03, 0.88, 1.45, 1.33, 0.89, 0.69, 0.67, 0.73, 0.66, 0.68, 0.90, 0.99, 0.84, 0.84, 0.81, 0.86, 0.87, 0.91]
              weekend: [0.99, 1.32, 1.37, 1.25, 1.36, 1.33, 1.06, 0.92, 1.55, 1.41, 0.92, 0.70, 0.66, 0.71, 0.63, 0.65, 0.87, 0.97, 0.82, 0.81, 0.76, 0.79, 0.80, 0.83]
              weekday: [0.95, 1.02, 1.02, 1.01, 1.02, 1.02, 0.95]
          stretcher_wait: {time: exp(0.3934h), counts_as: [waiting, on_stretcher], next: stretcher}
          care:
            time: exp(1.653h)
            drift: {follows: present, memory: 168h, usual: 49.92, recent: 41.79, power: -0.081}
            pace:
              hourly: [2.08, 2.07, 1.75, 1.52, 1.42, 1.51, 1.30, 0.81, 0.47, 0.37, 0.36, 0.42, 0.44, 0.49, 0.66, 1.02, 0.79, 0.71, 0.74, 0.65, 0.65, 0.76, 1.12, 1.90]
              weekday: [1.03, 0.98, 0.99, 0.97, 0.97, 1.02, 1.05]
          stretcher:
            time: exp(24.71h)
            counts_as: on_stretcher
            drift: {follows: on_stretcher, memory: 96h, usual: 33.89, recent: 20.61, power: -0.723}
            pace:
              hourly: [0.33, 0.25, 0.21, 0.179, 0.184, 0.22, 0.32, 0.54, 0.69, 0.98, 1.30, 1.24, 1.15, 1.36, 1.65, 1.92, 1.75, 2.35, 2.24, 1.72, 1.43, 0.90, 0.62, 0.47]
              weekday: [0.87, 0.98, 1.03, 0.93, 1.22, 1.00, 0.97]
