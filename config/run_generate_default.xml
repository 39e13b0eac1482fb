<?xml version="1.0" encoding="utf-8"?>
<!-- Fifty days of measles among 600,000 generated Flemings, with the generator's settings spelt out and each infection logged. -->
<run>
  <num_days>50</num_days>
  <start_date>2027-01-04</start_date>
  <holidays_file>calendar_belgium_2027.json</holidays_file>
  <rng_seed>1</rng_seed>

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
    <participation_daycare>0.45</participation_daycare>
    <participation_preschool>0.99</participation_preschool>
    <participation_college>0.5</participation_college>
    <participation_workplace>0.75</participation_workplace>
    <fraction_college_commuters>0.5</fraction_college_commuters>
    <fraction_workplace_commuters>0.5</fraction_workplace_commuters>
  </geopop_gen>

  <contact_log_level>Transmissions</contact_log_level>
  <num_participants_survey>10</num_participants_survey>
  <output_summary>true</output_summary>
</run>
