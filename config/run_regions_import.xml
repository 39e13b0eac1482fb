<?xml version="1.0" encoding="utf-8"?>
<!--
  The regions of run_regions_default.xml, from saved populations. Make those first, in the same folder, with stride and these flags:
    -c run_regions_default.xml -e genpop -o border_commuting_factor=0 -o output_prefix=./
  A GeoGrid holds one region, so nobody commutes over a border. The travel figures are illustrative, not observed.
-->
<run>
  <num_days>120</num_days>
  <start_date>2027-01-04</start_date>
  <rng_seed>1</rng_seed>

  <disease_config_file>influenza.xml</disease_config_file>
  <age_contact_matrix_file>contacts_by_age_band.xml</age_contact_matrix_file>
  <r0>1.6</r0>
  <seeding_rate>0</seeding_rate>

  <traveller_amount>0.002</traveller_amount>
  <traveller_data_work>travel_work_illustrative.csv</traveller_data_work>
  <traveller_data_recreation>travel_recreation_illustrative.csv</traveller_data_recreation>

  <regions>
    <region>
      <name>Flanders</name>
      <holidays_file>calendar_belgium_2027.json</holidays_file>
      <seeding_rate>0.0002</seeding_rate>
      <population_type>import</population_type>
      <geopop_import_file>Flanders.proto</geopop_import_file>
    </region>
    <region>
      <name>Brussels</name>
      <holidays_file>calendar_belgium_2027.json</holidays_file>
      <population_type>import</population_type>
      <geopop_import_file>Brussels.proto</geopop_import_file>
    </region>
    <region>
      <name>Wallonia</name>
      <holidays_file>calendar_belgium_2027.json</holidays_file>
      <population_type>import</population_type>
      <geopop_import_file>Wallonia.proto</geopop_import_file>
    </region>
    <region>
      <name>NL</name>
      <holidays_file>calendar_netherlands_2027.json</holidays_file>
      <population_type>import</population_type>
      <geopop_import_file>NL.proto</geopop_import_file>
    </region>
    <region>
      <name>FR</name>
      <holidays_file>calendar_france_2027.json</holidays_file>
      <population_type>import</population_type>
      <geopop_import_file>FR.proto</geopop_import_file>
    </region>
    <region>
      <name>DE</name>
      <holidays_file>calendar_germany_2027.json</holidays_file>
      <population_type>import</population_type>
      <geopop_import_file>DE.proto</geopop_import_file>
    </region>
  </regions>

  <output_summary>true</output_summary>
</run>
