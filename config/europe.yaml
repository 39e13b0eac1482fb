# Influenza starts in Flanders, and commuters and travellers take it through Belgium, the Netherlands, France and Germany at their real
# sizes: 176.8 million people. Each country has its own ages, household sizes and contacts.
# The travel figures and the border factor are illustrative, not observed.
num_days: 180
start_date: 2027-01-04
rng_seed: 1

# The R0 curve is fitted to all regions together, as are those of europe_covid19.xml and europe_measles.xml.
disease_config_file: europe_influenza.xml
age_contact_matrix_file: contacts_prem2021.csv
r0: 1.6
outcomes: outcomes_influenza.yaml
seeding_rate: 0

commuting_model: gravity
border_commuting_factor: 0.1
traveller_amount: 0.002
traveller_data_work: travel_work_illustrative.csv
traveller_data_recreation: travel_recreation_illustrative.csv

# A region's country picks its rows from the tables of ages, household sizes and contacts.
regions:
  - name: Flanders
    country: BE
    holidays_file: calendar_belgium_2027.json
    seeding_rate: 0.0002
    population_type: generate
    geopop_gen:
      population_size: 6600000
      cities_file: places_flanders.csv
      ages_file: world_ages_2020.csv
      household_sizes_file: world_household_sizes.csv
  - name: Brussels
    country: BE
    holidays_file: calendar_belgium_2027.json
    population_type: generate
    geopop_gen:
      population_size: 1200000
      cities_file: places_brussels.csv
      ages_file: world_ages_2020.csv
      household_sizes_file: world_household_sizes.csv
  - name: Wallonia
    country: BE
    holidays_file: calendar_belgium_2027.json
    population_type: generate
    geopop_gen:
      population_size: 3600000
      cities_file: places_wallonia.csv
      ages_file: world_ages_2020.csv
      household_sizes_file: world_household_sizes.csv
  - name: NL
    country: NL
    holidays_file: calendar_netherlands_2027.json
    population_type: generate
    geopop_gen:
      population_size: 17400000
      cities_file: places_netherlands.csv
      ages_file: world_ages_2020.csv
      household_sizes_file: world_household_sizes.csv
  - name: FR
    country: FR
    holidays_file: calendar_france_2027.json
    population_type: generate
    geopop_gen:
      population_size: 65000000
      cities_file: places_france.csv
      ages_file: world_ages_2020.csv
      household_sizes_file: world_household_sizes.csv
  - name: DE
    country: DE
    holidays_file: calendar_germany_2027.json
    population_type: generate
    geopop_gen:
      population_size: 83000000
      cities_file: places_germany.csv
      ages_file: world_ages_2020.csv
      household_sizes_file: world_household_sizes.csv

output_summary: true
