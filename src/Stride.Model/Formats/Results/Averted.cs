using Stride.Model.Core.Text;
using Stride.Model.Formats.Studies;

namespace Stride.Model.Formats.Results;

/// <summary>What each scenario averts against the first: its admissions, deaths and so on, paired by seed.</summary>
internal static class Averted
{
    private static readonly RunTotal[] Totals =
    [
        RunTotal.Admissions,
        RunTotal.IcuAdmissions,
        RunTotal.Deaths,
        RunTotal.TurnedAwayFromWard,
        RunTotal.TurnedAwayFromIcu,
    ];

    /// <summary>Whether the first scenario has outcomes, and another has too.</summary>
    public static bool AppliesTo(IReadOnlyList<ScenarioResults> scenarios) =>
        scenarios.Count > 1 && scenarios[0].Has(RunTotal.Deaths) && scenarios.Skip(1).Any(scenario => scenario.Has(RunTotal.Deaths));

    /// <summary>Positive where the scenario has fewer than the baseline. A run without a capacity has refused nobody.</summary>
    public static PairedDifference Of(ScenarioResults baseline, ScenarioResults scenario, RunTotal total) =>
        PairedDifference.Of(baseline, scenario, run => run.Totals.ContainsKey(RunTotal.Deaths) ? run.TotalOf(total) ?? 0 : null);

    /// <summary>Writes a row for each later scenario's cases and, if it has outcomes, for each of their totals.</summary>
    public static void Write(string path, IReadOnlyList<ScenarioResults> scenarios, bool drawsParameters) =>
        LineWriter.WriteFile(path, ',', table =>
        {
            table.Add($"scenario,baseline,measure,baseline_mean,share,lower95,upper95,{StudyTables.SpreadColumns}").EndLine();
            ScenarioResults baseline = scenarios[0];
            foreach (ScenarioResults scenario in scenarios.Skip(1))
            {
                Row(scenario, "cases", PairedDifference.Of(baseline, scenario, run => run.Cases));
                RunTotal[] totals = scenario.Has(RunTotal.Deaths) ? Totals : [];
                foreach (RunTotal total in totals.Where(total => baseline.Has(total) || scenario.Has(total)))
                {
                    Row(scenario, total.Name, Of(baseline, scenario, total));
                }
            }

            void Row(ScenarioResults scenario, string measure, PairedDifference averted)
            {
                (double low, double high) = averted.Interval(drawsParameters) ?? (double.NaN, double.NaN);
                table.Add(LineWriter.Cell(scenario.Name)).Add(LineWriter.Cell(baseline.Name)).Add(measure);
                foreach (double value in (double[])[averted.Pairs.Count > 0 ? averted.MeanOfFirst : double.NaN, averted.Share, low, high])
                {
                    StudyTables.AddOrMissing(table, value);
                }

                StudyTables.EndWith(table, averted.Pairs);
            }
        });
}
