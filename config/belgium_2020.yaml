# COVID-19's first wave in a generated Belgium at a twentieth of its size. docs/validation.md describes it.
start_date: 2020-02-17
num_days: 77                  # to 3 May, the last day of the lockdown
holidays_file: calendar_belgium_2020.json

disease_config_file: covid19.xml
age_contact_matrix_file: contacts_by_age_band.xml
r0: 4
num_infected_seeds: 30
outcomes: {file: outcomes_covid19.yaml, severity: 0.5}

policies:
  # Schools, bars and restaurants closed on 14 March, and people were told to stay at home on the 18th.
  - name: lockdown
    from: 2020-03-14
    ramp_days: 7
    measures:
      close: [PreSchool, K12School, College]
      cnt_reduction_work: 0.8
      cnt_reduction_other: 0.85

real_population: 11500000     # a fit scales the counts of the 575,000 people below to this
commuting_model: gravity
border_commuting_factor: 1    # people commute between the regions as they do within them
regions:
  - name: Flanders
    population_type: generate
    geopop_gen: {population_size: 331000, cities_file: places_flanders.csv, household_file: households_census_flanders.csv}
  - name: Brussels
    population_type: generate
    geopop_gen: {population_size: 61000, cities_file: places_brussels.csv, household_file: households_census_wallonia.csv}
  - name: Wallonia
    population_type: generate
    geopop_gen: {population_size: 183000, cities_file: places_wallonia.csv, household_file: households_census_wallonia.csv}
