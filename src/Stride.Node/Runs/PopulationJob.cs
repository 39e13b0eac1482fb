using System.Globalization;
using Stride.Cluster.Running;
using Stride.Model;
using Stride.Model.Core.Settings;
using Stride.Model.Formats;
using Stride.Model.Formats.Configuration;
using Stride.Model.Formats.GeoGrids;
using Stride.Model.Formats.Loading;
using Stride.Model.Formats.Outputs;
using Stride.Model.Population.Generation;
using Stride.Model.Population.People;
using Stride.Node.Display;

namespace Stride.Node.Runs;

/// <summary>Generates a configuration's population and saves it, a file for each region, without a run.</summary>
internal sealed class PopulationJob(RunRequest request, Terminal terminal)
{
    private readonly RunDefinition _run = Define(request);

    public ulong Seed => _run.Epidemic.Seed;

    /// <summary>Under the output prefix, by the names that an import of the same configuration would read.</summary>
    public void SaveUnderPrefix()
    {
        using OutputFolder folder = Folders.Open(_run.OutputPrefix);
        Save([
            .. _run.Configuration.Populations.Select(region =>
                folder.PathOf(
                    Path.GetFileName(
                        region.TextOf(PopulationKeys.ImportFile)
                            ?? region.TextOf(PopulationKeys.File)
                            ?? $"{region.TextOf(PopulationKeys.RegionName) ?? "gengeopop"}.proto"
                    )
                )
            ),
        ]);
    }

    /// <param name="paths">By region.</param>
    public void Save(string[] paths)
    {
        using RunLog log = new(terminal, _run.LogLevel, willHaveFile: false);
        log.Warn(_run.Configuration.Findings.Warnings);
        Array.ForEach(paths, path => FileFormats.OfOutput(path, GridFile.Extensions));
        string origin = _run.Configuration.File.Path;
        if (_run.Stored.Any(people => people is not null) || paths.Distinct().Count() < paths.Length)
        {
            throw new InputException($"{origin}: expected population_type generate in every region, and another population_file for each");
        }

        new Capacity(1, 1, Capacity.LocalBytes()).Check(MemoryEstimate.OfPopulation(_run.People), origin);
        PopulationPlan plan = _run.PlanPopulation();
        if (plan.Regions.Length > 1 && Array.Find(plan.Regions, region => region.Generation!.BorderCommutingFactor > 0) is { } crossing)
        {
            throw new InputException(
                $"{origin}: a GeoGrid holds one region, but people from {crossing.Name} commute over its border; "
                    + "set border_commuting_factor to 0"
            );
        }

        for (int region = 0; region < paths.Length; region++)
        {
            GeoGrid grid = GridGenerator.Generate(plan, region);
            GridFile.Write(paths[region], grid, warning => log.Warn([warning]));
            Describe(grid, PopulationTally.Of(plan, region), paths[region]);
        }
    }

    private static RunDefinition Define(RunRequest request)
    {
        // Here these keys name the output. Reading them keeps them from being reported as without effect.
        RunConfiguration configuration = ConfigurationFile.Read(request);
        foreach (Section region in configuration.Populations)
        {
            Key<string> key = region.Has(PopulationKeys.ImportFile) ? PopulationKeys.ImportFile : PopulationKeys.File;
            if (region.Has(key))
            {
                region.Get(key);
            }
        }

        return RunLoader.Load(request, configuration, needsBeta: false);
    }

    private void Describe(GeoGrid grid, PopulationTally tally, string path)
    {
        Line($"{grid.People.Ages.Length:N0} people in {grid.People.Locations.Length:N0} locations");
        Line($"{"Pool type",-20}{"Pools",12}{"Members",14}{"Mean size",11}{"Away from home town",22}");
        foreach (PoolType type in grid.Types)
        {
            (int pools, int members) = grid.Count(type);
            double meanSize = (double)members / Math.Max(1, pools);
            int? commuters = type is PoolType.College or PoolType.Workplace ? grid.Commuters(type) : null;
            Line($"{type,-20}{pools,12:N0}{members,14:N0}{meanSize,11:0.0}{commuters,22:N0}");
        }

        Compare("Age", "People", tally.AgeBands);
        Compare("Household size", "Households", tally.HouseholdSizes);
        Line($"Output: {Terminal.OneLine(Path.GetFullPath(path))}");

        void Compare(string kind, string counted, TalliedGroup[] groups)
        {
            Line($"{kind,-20}{counted,12}{"%",14}{"Target %",11}");
            foreach (TalliedGroup group in groups)
            {
                Line($"{group.Label,-20}{group.Count,12:N0}{group.Percent,14:0.00}{group.TargetPercent,11:0.00}");
            }
        }

        void Line(FormattableString text) => terminal.Output.WriteLine(text.ToString(CultureInfo.InvariantCulture).TrimEnd());
    }
}
