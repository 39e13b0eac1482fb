using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Engine;
using Stride.Model.Engine.Transmission;
using Stride.Model.Formats.Configuration;
using Stride.Model.Modules.Survey;

namespace Stride.Model.Formats.Outputs;

/// <summary>Writes summary.csv: Stride's columns in its order, then ours. The 2021 edition's scripts expect no more.</summary>
internal static class SummaryTable
{
    public static void Write(GrowingFiles files, Section run, Scenario scenario, string prefix, List<long> curve, RunMeasures measures)
    {
        Epidemic epidemic = scenario.Epidemic;
        bool isRate = epidemic.Rule == TransmissionRule.Rate;
        bool is2021 = epidemic.Edition == Edition.Stride2021;
        LineWriter table = files.Open(
            OutputPlace.Summary,
            ',',
            $"population_file,num_days,population_size,{(is2021 ? "initially_infected" : "seeding_rate")},r0,"
                + $"{(isRate ? "transmission_rate" : "transmission_probability")},immunity_rate,num_threads,rng_seed,run_time,total_time,"
                + "num_cases,AR,output_prefix,start_date,age_contact_matrix_file,num_participants_survey,disease_config_file"
                + (is2021 ? "" : ",transmission_rule,num_regions")
        );
        int people = scenario.Atlas.People.Total;
        long cases = curve[^1];
        double seedingRate = epidemic.Seeding.Count is { } count ? (double)count / people : Number(RunKeys.SeedingRate);
        table.Add(Text(PopulationKeys.File)).Add(epidemic.Days).Add(people);
        (is2021 ? table.Add(curve[0]) : table.AddReal(seedingRate)).AddReal(Number(RunKeys.R0)).AddReal(epidemic.Beta);
        table.AddReal(Number(RunKeys.Campaigns[0].Rate)).Add(measures.Threads).Add(Text(RunKeys.Seed));
        table
            .Add((long)measures.DayLoopMs)
            .Add((long)measures.TotalMs)
            .Add(cases)
            .AddReal((double)cases / people)
            .Add(LineWriter.Cell(prefix));
        table
            .Add(Text(RunKeys.StartDate))
            .Add(Text(RunKeys.ContactMatrixFile))
            .Add(Text(SurveyModule.CountKey))
            .Add(Text(RunKeys.DiseaseFile));
        (is2021 ? table : table.Add(isRate ? "rate" : "probability").Add(scenario.Atlas.RegionCount)).EndLine();

        string Text(Key key) => LineWriter.Cell(run.TextOf(key) ?? "");

        double Number(Key<double> key) => run.TextOf(key) is { } text ? (double)key.Parse(text)! : 0;
    }
}
