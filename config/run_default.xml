<?xml version="1.0" encoding="utf-8"?>
<!-- Measles in a generated Flanders at its real size, with four in five people vaccinated. -->
<run>
  <num_days>240</num_days>
  <start_date>2027-01-04</start_date>
  <holidays_file>calendar_belgium_2027.json</holidays_file>
  <rng_seed>1</rng_seed>

  <disease_config_file>measles.xml</disease_config_file>
  <age_contact_matrix_file>contacts_by_age_band.xml</age_contact_matrix_file>
  <r0>14</r0>
  <seeding_rate>0.0001</seeding_rate>
  <vaccine_profile>Random</vaccine_profile>
  <vaccine_rate>0.8</vaccine_rate>

  <population_type>generate</population_type>
  <geopop_gen>
    <population_size>6600000</population_size>
    <cities_file>places_flanders.csv</cities_file>
    <household_file>households_census_flanders.csv</household_file>
    <commuting_model>gravity</commuting_model>
  </geopop_gen>

  <output_summary>true</output_summary>
</run>
