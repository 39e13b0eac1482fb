using System.Globalization;
using Stride.Model.Core.Text;
using Stride.Model.Engine;
using Stride.Model.Engine.ModuleApi;

namespace Stride.Model.Modules.Reproduction;

/// <summary>Writes rt.csv and generation_times.csv when the run ends.</summary>
internal sealed class ReproductionTables(ReproductionModule module, ModuleOutputs outputs) : IRunRecorder
{
    private const string Missing = "NA";

    private readonly LineWriter _rt =
        outputs.Open(ReproductionModule.RtFile, ',', "day,date,region,cases,secondary_cases,rt,generation_time");
    private readonly LineWriter _times = outputs.Open(ReproductionModule.GenerationTimesFile, ',', "days,transmissions,share");

    public void EndRun(MeasureHistory history)
    {
        Cohort[][] byRegion = [.. history.Regions.Select((_, region) => module.CohortsOf(history, region).ToArray())];
        for (int row = 0; row <= history.Days; row++)
        {
            for (int region = 0; region < byRegion.Length; region++)
            {
                WriteRt(history.Regions[region], byRegion[region][row]);
            }
        }

        // The last days' cases have had time for short generations only.
        Cohort[] complete = [.. byRegion.SelectMany(cohorts => cohorts).Where(cohort => cohort.IsComplete)];
        long all = complete.Sum(cohort => cohort.Offspring);
        for (int days = 1; days <= module.LongestGeneration; days++)
        {
            long transmissions = complete.Sum(cohort => cohort.OffspringByDays[days - 1]);
            AddRatio(_times.Add(days).Add(transmissions), transmissions, all).EndLine();
        }
    }

    private static LineWriter AddRatio(LineWriter table, long part, long whole) =>
        whole > 0 ? table.AddReal((double)part / whole) : table.Add(Missing);

    private void WriteRt(string region, Cohort cohort)
    {
        _rt.Add(cohort.Day).Add(outputs.Scenario.Epidemic.StartDate.AddDays(cohort.Day).ToString("O", CultureInfo.InvariantCulture));
        _rt.Add(LineWriter.Cell(region)).Add(cohort.Cases);
        if (cohort.IsComplete)
        {
            AddRatio(_rt.Add(cohort.Offspring), cohort.Offspring, cohort.Cases);
            AddRatio(_rt, cohort.GenerationDays, cohort.Offspring).EndLine();
        }
        else
        {
            _rt.Add(Missing).Add(Missing).Add(Missing).EndLine();
        }
    }
}
