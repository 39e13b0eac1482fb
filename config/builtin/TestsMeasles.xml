<?xml version="1.0" encoding="utf-8"?>
<run>
  <num_days>50</num_days>
  <disease_config_file>measles.xml</disease_config_file>
  <age_contact_matrix_file>contacts_by_age_band.xml</age_contact_matrix_file>
  <r0>11</r0>
  <seeding_rate>0.002</seeding_rate>
  <vaccine_profile>Random</vaccine_profile>
  <vaccine_rate>0.8</vaccine_rate>
  <population_type>generate</population_type>
  <geopop_gen>
    <population_size>600000</population_size>
    <cities_file>places_flanders.csv</cities_file>
    <household_file>households_census_flanders.csv</household_file>
    <commuting_model>gravity</commuting_model>
  </geopop_gen>
</run>
