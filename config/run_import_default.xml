<?xml version="1.0" encoding="utf-8"?>
<!-- Fifty days of measles in a saved population. Make that first, in the same folder: stride genpop -p 600000 -->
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

  <population_type>import</population_type>
  <geopop_import_file>gengeopop.proto</geopop_import_file>

  <output_summary>true</output_summary>
</run>
