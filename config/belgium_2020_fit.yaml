# stride fit belgium_2020_fit.yaml -o output_prefix=belgium_fit/
base_config: belgium_2020.yaml
until: 2020-04-15
max_runs: 10000
particles: 250

parameters:
  r0: {uniform: [1.5, 5]}
  num_infected_seeds: {log_uniform: [3, 1000]}
  policies.lockdown.measures.cnt_reduction_work: {uniform: [0.4, 1]}
  policies.lockdown.measures.cnt_reduction_other: {uniform: [0.4, 1]}
  outcomes.severity: {log_uniform: [0.1, 2]}

observed:
  - name: Hospital admissions
    file: admissions_belgium_2020.csv
    date: week_starting
    value: admissions
    measure: new_admissions
    noise: 0.05
  - name: Seroprevalence
    file: serology_belgium_2020.csv
    value: seroprevalence
    measure: cumulative_cases
    unit: share
    lag_days: 14              # from infection to antibodies
    sample_size: 2300         # gives the first survey's published interval, 2.26% to 3.62%
