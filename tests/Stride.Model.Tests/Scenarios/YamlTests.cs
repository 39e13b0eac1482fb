using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Studies;
using Stride.Model.Modules.Outcomes;
using Stride.Model.Modules.Vaccination;
using Stride.Model.Modules.Waning;

namespace Stride.Model.Tests.Scenarios;

public sealed class YamlTests : IDisposable
{
    private const string Small = "base_config: run_generate_default.xml\ngeopop_gen: {population_size: 5000}\nvaccine_profile: None\n";
    private const string Vaccine = "vaccines: [{name: v, doses: [{against_infection: 0.9}]}]\n";
    private const string Close = "measures: {close: [College]}";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("r0: [2, 5]", "line 4: r0: expected a number")]
    [InlineData("r0: {value: 2}", "line 4: r0: expected a number")]
    [InlineData("r0: 2\nr0: 3", "line 5: r0: is given a second time, after line 4")]
    [InlineData("r0: !!python/object:os.system 2", "line 4: r0: tags such as")]
    [InlineData("r0: *other", "line 4: r0: no earlier value has the anchor 'other'")]
    [InlineData("r0: 2\n---\nr0: 3", "line 5: a second document")]
    [InlineData("r0: 2\n\tnum_days: 3", "line 5: not valid YAML")]
    [InlineData("waning:\n\tmean_days: 3", "line 5: not valid YAML")]
    [InlineData("outcome: {admission: 0.1}", "line 4: unknown key 'outcome'; did you mean outcomes")]
    [InlineData("outcomes: {admision: 0.1}", "line 4: unknown key 'outcomes.admision'; did you mean outcomes.admission?")]
    [InlineData("outcomes: {admission: 0.1, beds: 5}", "line 4: unknown key 'outcomes.beds'; expected one of")]
    [InlineData("outcomes: {admission: [0.1, 20]}", "line 4: outcomes.admission: expected numbers from 0 to 1")]
    [InlineData(
        "outcomes: {ages: [0, 60, 80], death: [0.1, 0.2]}",
        "line 4: outcomes.death: expected one chance for all ages, or one for each of the 3"
    )]
    [InlineData(
        "outcomes: {ages: [60, 0], death: [0.1, 0.2]}", "line 4: outcomes.ages: expected the lowest age of each band, starting at 0"
    )]
    [InlineData("outcomes: {death: 0.1, days_in_ward: {mean: 3, std: 1}}", "line 4: unknown key 'outcomes.days_in_ward.std'")]
    [InlineData("outcomes: {icu_capacity: 10}", "line 4: outcomes.icu_capacity: needs outcomes.admission")]
    [InlineData("outcomes: nowhere.yaml", "line 4: outcomes: cannot find 'nowhere.yaml'")]
    [InlineData("waning: 180", "line 4: waning: expected keys of its own, such as waning.mean_days")]
    [InlineData("waning: {mean_days: -1}", "line 4: waning.mean_days: expected a number")]
    [InlineData("seasonality: {amplitude: 0.2, peak: 15-01}", "line 4: seasonality.peak: expected a month and day")]
    [InlineData("seasonality: {peak: 01-15}", "seasonality.amplitude is missing")]
    [InlineData("variants: {name: d}", "line 4: variants: expected a list")]
    [InlineData("variants: [{name: d, escape: 2}]", "line 4: variants.d.escape: expected a number from 0 to 1")]
    [InlineData("variants: [{escape: 0.1}]", "line 4: variants.1.name is missing")]
    [InlineData("variants:\n- name: a.1\n- name: A-1", "line 6: variants.A-1.name: 'A-1' is taken")]
    [InlineData("variants: [{name: d, from: 01/05/2021}]", "line 4: variants.d.from: expected a day number")]
    [InlineData("vaccines: [{name: v}]", "line 4: vaccines.v.name: has no doses")]
    [InlineData(
        "vaccines: [{name: v, mechanism: leeky, doses: [{against_infection: 1}]}]", "line 4: vaccines.v.mechanism: expected one of"
    )]
    [InlineData(
        "vaccines: [{name: v, doses: [{against_infection: 1}, {against_infection: 1}]}]", "vaccines.v.doses.2.after_days is missing"
    )]
    [InlineData(
        Vaccine + "campaigns: [{vaccine: w, doses_per_day: 1}]", "line 5: campaigns.w.vaccine: there is no vaccine 'w'; vaccines has v"
    )]
    [InlineData(Vaccine + "campaigns: [{vaccine: v, doses_a_day: 1}]", "line 5: unknown key 'campaigns.v.doses_a_day'")]
    [InlineData(
        Vaccine + "campaigns: [{vaccine: v, doses_per_day: 1, priority: [79-65]}]", "line 5: campaigns.v.priority: expected age bands"
    )]
    [InlineData(Vaccine + "campaigns: [{vaccine: v, doses_per_day: 1, priority: [18+, 80+]}]", "everyone of 80+ is in a band before it")]
    [InlineData(
        $"policies: [{{name: p, start_when: new_case > 1, {Close}}}]",
        "start_when: this run has no measure 'new_case'; did you mean new_cases?"
    )]
    [InlineData($"policies: [{{name: p, start_when: icu_beds > 1, {Close}}}]", "start_when: this run has no measure 'icu_beds'")]
    [InlineData($"policies: [{{name: p, start_when: new_cases, {Close}}}]", "line 4: policies.p.start_when: expected comparisons")]
    [InlineData($"policies: [{{name: p, from: 9, until: 3, {Close}}}]", "line 4: policies.p.until: is before from (9)")]
    [InlineData($"policies: [{{name: p, regions: [Mars], {Close}}}]", "line 4: policies.p.regions: expected some of the regions all")]
    [InlineData("policies: [{name: p, measures: {close: [Household]}}]", "line 4: policies.p.measures.close: expected some of Daycare")]
    [InlineData("policies: [{name: p, measures: {tracing: true}}]", "line 4: policies.p.measures.tracing: there is nothing to switch")]
    [InlineData("policies: [{name: p, telework_probability: 0.5}]", "did you mean policies.p.measures.telework_probability?")]
    [InlineData("policies: [{name: p}]", "line 4: policies.p.name: has no measures")]
    [InlineData("age_bands: [0-18, 18+]", "line 4: age_bands: age 18 is in two bands")]
    public void A_mistake_gets_one_line_with_its_place(string yaml, string expected) =>
        Assert.Contains(expected, Assert.Single(Assert.Throws<InputException>(() => Define(Small + yaml)).Faults));

    [Theory]
    [InlineData("variants: [{name: d, severity: 2}]", "variants.d.severity has no effect: the run has no outcomes")]
    [InlineData("variants: [{name: d, from: 2021-05-01}]", "variants.d.from: is before start_date (2027-01-04)")]
    [InlineData("variants: [{name: d, from: 50}]", "variants.d.from: is after the run's last day")]
    [InlineData(Vaccine, "vaccines.v.name: no campaign gives this vaccine")]
    [InlineData("outcomes: {admission: 0.1, days_in_icu: 5}", "outcomes.days_in_icu has no effect: outcomes.icu is 0")]
    [InlineData("policies: [{name: p, measures: {travel_reduction: 0.5}}]", "travel_reduction has no effect: traveller_amount is 0")]
    public void What_cannot_act_gets_one_warning(string yaml, string expected) =>
        Assert.Contains(expected, Assert.Single(Define(Small + yaml).Configuration.Findings.Warnings));

    [Fact]
    public void Overrides_reach_items_by_name_or_position_and_replace_whole_lists()
    {
        string yaml = Small + "variants:\n- &first {name: BA.1, escape: 0.1}\n- {<<: *first, name: other}";
        Assert.Equal([0, 0.1, 0.1], Escapes());
        Assert.Equal([0, 0.5, 0.7], Escapes("variants.ba.1.escape=0.5", "variants.2.escape=0.7"));
        Assert.Equal([0, 0.3], Escapes("variants=[{name: x}]", "variants.x.escape=0.3"));
        Assert.Equal(
            "-o: 'variants.delta.escape': there is no variant 'delta'; the configuration has BA.1, other",
            Assert.Throws<InputException>(() => Escapes("variants.delta.escape=1")).Message
        );

        double[] Escapes(params string[] overrides) => [.. Define(yaml, overrides).Epidemic.Strains().Select(strain => strain.Escape)];
    }

    [Fact]
    public void A_value_for_a_whole_block_replaces_all_its_keys_and_no_value_switches_it_off()
    {
        string yaml = Small + "waning: {mean_days: 9}\noutcomes: {file: outcomes_measles.yaml, admission: 0.5, ward_capacity: 9}";
        Assert.Equal((0.5, new Delay(4, 3)), (Outcomes().Admission[0], Outcomes().InWard));
        Assert.Equal(0.2, Outcomes("outcomes=outcomes_measles.yaml").Admission[0]);
        Assert.Equal(new Delay(7, 0), Outcomes("outcomes.days_in_ward=7").InWard);
        Assert.Equal(new Delay(7, 3), Outcomes("outcomes.days_in_ward.mean=7").InWard);
        Assert.Null(Outcomes("outcomes.ward_capacity=").WardCapacity);
        Assert.Null(Outcomes("outcomes="));
        Assert.False(Define(yaml, "waning=").Epidemic.Has<WaningModule>());
        Assert.False(Define($"base_config: {_scratch.Write("base.yaml", yaml)}\nwaning: null").Epidemic.Has<WaningModule>());

        OutcomesModule Outcomes(params string[] overrides) => Define(yaml, overrides).Epidemic.Find<OutcomesModule>()!;
    }

    [Fact]
    public void A_base_keeps_its_own_folder_and_is_in_the_record()
    {
        _scratch.Write("bases/own.yaml", "admission: 0.25");
        _scratch.Write("bases/base.json", """{"base_config": "run_generate_default.xml", "outcomes": "own.yaml", "num_days": 9}""");
        var run = Define("base_config: bases/base.json\noutcomes: {severity: 2}");
        Assert.Equal((9, 0.5), (run.Epidemic.Days, run.Epidemic.Find<OutcomesModule>()!.Admission[30]));
        Assert.Equal(["configuration", "base_config", "base_config_2"], run.Inputs.Take(3).Select(input => input.Key));
        Assert.Contains("cannot build on itself", Assert.Throws<InputException>(() => Define("base_config: run.yaml")).Message);
    }

    [Fact]
    public void XML_takes_the_same_lists()
    {
        string xml = "<run><base_config>run_generate_default.xml</base_config><variants><variant><name>d</name></variant></variants></run>";
        Assert.Equal("d", TestRun.DefineFrom(_scratch.Write("run.xml", xml)).Epidemic.Strains()[1].Name);
    }

    [Fact]
    public void Aliases_and_nesting_are_bounded()
    {
        string aliases = string.Concat(
            Enumerable.Range(1, 9).Select(level => $"a{level}: &a{level} [{string.Join(", ", Enumerable.Repeat($"*a{level - 1}", 10))}]\n")
        );
        Assert.Contains("more than 200000 values", Assert.Throws<InputException>(() => Define($"a0: &a0 x\n{aliases}")).Message);
        Assert.Contains("nested more than 32 deep", Assert.Throws<InputException>(() => Define($"a: {new string('[', 100_000)}")).Message);
    }

    [Fact]
    public void The_shipped_sweep_varies_a_list_and_has_no_warning()
    {
        var study = SweepLoader.Load(new RunRequest("whom_to_vaccinate_first.yaml", []));
        Assert.Equal(
            [null, "80+", "18-49", "18+"],
            study.Scenarios.Select(scenario => scenario.Definition.Epidemic.Find<VaccinationModule>()?.Campaigns[0].Priority[0].Name())
        );
        Assert.Empty(study.Warnings);
    }

    [SkippableFact]
    public void The_specifications_example_runs_as_written()
    {
        string example = File.ReadAllText(Repository.Shared("spec/scenarios.md")).Split("```")[1]["yaml".Length..];
        var results = TestRun.Execute(Define(example, "geopop_gen.population_size=30000", "num_days=20"));
        Assert.Equal(20_000, results.Column("daily.csv", "doses")[0]);
        Assert.Equal(40, results.Table("variants.csv").Count);
    }

    private RunDefinition Define(string yaml, params string[] overrides) => TestRun.DefineFrom(_scratch.Write("run.yaml", yaml), overrides);
}
