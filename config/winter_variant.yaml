# COVID-19 among 600,000 generated Flemings. A vaccine is scarce, and a faster, more severe variant arrives after six weeks.
# The figures are those of 2021 in round numbers; it is an example, not a forecast. whom_to_vaccinate_first.yaml varies it.
base_config: run_default.xml
geopop_gen: {population_size: 600000}
disease_config_file: covid19.xml
r0: 1.1                          # measures that stay in place throughout just fail to hold the first strain
vaccine_profile: None
seeding_rate: 0.0002
start_date: 2027-01-04
num_days: 270
age_bands: [0-17, 18-64, 65+]

outcomes: {file: outcomes_covid19.yaml, reinfection_severity: 0.25}
waning: {mean_days: 720}
seasonality: {amplitude: 0.1, peak: 01-15}

variants:
  - {name: variant, transmissibility: 1.6, severity: 1.6, escape: 0.1, from: 2027-02-15, initial_cases: 20}

vaccines:
  - name: mrna
    doses:
      - {against_infection: 0.5, against_admission: 0.8, takes_days: 14}
      - {after_days: 21, against_infection: 0.9, against_admission: 0.95, takes_days: 7, half_life_days: 360, severe_half_life_days: 1000}

campaigns:
  - {vaccine: mrna, doses_per_day: 3000, uptake: 0.85, priority: [80+, 65-79, 50-64, 18-49]}
