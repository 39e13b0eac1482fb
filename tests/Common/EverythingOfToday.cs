namespace Stride.Tests;

internal static class EverythingOfToday
{
    public const int WardBeds = 60;
    public const int IcuBeds = 12;
    public const int DosesADay = 500;
    public const int BoostersADay = 120;

    /// <summary>
    /// Two regions with outcomes, full hospitals, two campaigns, waning, seasons, variants, policies, tracing and travel.
    /// </summary>
    public static string Yaml { get; } = $$"""
        num_days: 70
        start_date: 2027-01-04
        disease_config_file: covid19.xml
        age_contact_matrix_file: contacts_by_age_band.xml
        symptomatic_probability: 0.8
        r0: 4
        seeding_rate: 0.005
        immunity_profile: Random
        immunity_rate: 0.1
        num_daily_imported_cases: 2
        contact_log_level: Transmissions
        output_persons: true
        output_report: false
        regions:
          - name: North
            population_type: generate
            geopop_gen: {population_size: 12000, cities_file: places_flanders.csv, household_file: households_census_flanders.csv}
          - name: South
            population_type: generate
            geopop_gen: {population_size: 8000, cities_file: places_wallonia.csv, household_file: households_census_wallonia.csv}
        commuting_model: gravity
        border_commuting_factor: 0.5
        traveller_amount: 0.02
        traveller_data_work: {{Repository.PathOf("tests/Common/travel_north_south.csv")}}
        traveller_data_recreation: {{Repository.PathOf("tests/Common/travel_north_south.csv")}}
        detection_probability: 0.5
        tracing_efficiency_household: 0.9
        tracing_efficiency_other: 0.5
        tracing_register: contacts
        case_finding_capacity: 20
        age_bands: [0-17, 18-64, 65+]
        outcomes:
          ages: [0, 60]
          admission: [0.05, 0.4]
          icu: 0.3
          death: [0.01, 0.5]
          days_to_admission: {mean: 2, sd: 2}
          days_in_ward: {mean: 4, sd: 4}
          days_in_icu: {mean: 6, sd: 3}
          ward_capacity: {{WardBeds}}
          icu_capacity: {{IcuBeds}}
          turned_away_death_factor: 2
          reinfection_severity: 0.5
        waning: {mean_days: 25}
        seasonality: {amplitude: 0.2, peak: 01-15}
        variants:
          - {name: B.1, transmissibility: 1.5, severity: 1.5, escape: 0.3, from: 12, initial_cases: 40}
          - {name: late, escape: 0.9, from: 2027-02-10, regions: [South]}
        vaccines:
          - name: mrna
            doses:
              - {against_infection: 0.5, against_admission: 0.8, takes_days: 5}
              - {after_days: 9, against_infection: 0.9, against_admission: 0.95, takes_days: 3, half_life_days: 30}
          - name: booster
            mechanism: all_or_nothing
            doses: [{against_infection: 0.7, takes_days: 2}]
        campaigns:
          - {vaccine: mrna, from: 3, doses_per_day: {{DosesADay}}, uptake: 0.8, priority: [80+, 65-79, 18-64]}
          - {vaccine: booster, from: 30, doses_per_day: {{BoostersADay}}, eligible: vaccinated, days_since_last_dose: 5}
        policies:
          - name: breaker
            start_when: mean(new_cases, 3) > 120
            stop_when: new_cases < 70
            per: region
            ramp_days: 3
            measures: {close: [K12School], telework_probability: 0.6, cnt_reduction_other: 0.7, travel_reduction: 0.8, tracing: true}
        """;

    public static string WriteTo(Scratch scratch) => scratch.Write("everything.yaml", Yaml);
}
