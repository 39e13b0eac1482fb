using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Engine;
using Stride.Model.Engine.Calendars;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Modules;
using Stride.Model.Population.People;

namespace Stride.Model.Formats.Loading;

/// <summary>Switches on the modules whose keys ask for it.</summary>
internal sealed class ModuleLoader(Stage stage, RunInputs files) : ModuleInputs
{
    /// <summary>The epidemic with its modules, and their measures.</summary>
    public static Epidemic AddModules(Epidemic epidemic, Stage stage, RunInputs files, string[] regionNames)
    {
        foreach (ModuleDefinition definition in ModuleList.All)
        {
            ModuleLoader inputs = new(stage, files)
            {
                Settings = stage.Configuration.Run,
                Epidemic = epidemic,
                RegionNames = regionNames,
            };
            if (definition.Load(inputs) is { } module)
            {
                epidemic = epidemic with { Modules = [.. epidemic.Modules, module] };
            }
        }

        return epidemic;
    }

    /// <summary>The epidemic once its modules have seen the regions' people; unchanged if a region is faulty.</summary>
    public static Epidemic WithPeople(Epidemic epidemic, Section settings, IReadOnlyList<RegionSource?> regions)
    {
        StoredPopulation?[] stored = [.. regions.Select(region => (region as StoredRegion)?.People)];
        return regions.Contains(null)
            ? epidemic
            : epidemic with { Modules = Array.ConvertAll(epidemic.Modules, module => module.WithPeople(settings, stored)) };
    }

    /// <summary>The measures of a run that has these modules on, on any of its days.</summary>
    public static Measure[] MeasuresOf(IEnumerable<EpidemicModule> modules)
    {
        ILookup<ModuleDefinition, EpidemicModule> on = modules.ToLookup(module => module.GetDefinition());
        return
        [
            .. ModuleList
                .All.SelectMany(definition =>
                    on.Contains(definition)
                        ? on[definition].SelectMany(module => module.GetMeasures()).DistinctBy(measure => measure.Name)
                        : definition.Measures.Where(measure => measure.Use == MeasureUse.FixedColumn)
                )
                .OrderBy(measure => measure.Use != MeasureUse.FixedColumn),
        ];
    }

    public override T? Read<T>(Key<string> key, Func<InputFile, T> read, object? context = null)
        where T : class => files.Read(Settings, key, read, context);

    public override T? ReadNamed<T>(Key<string> key, string name, Func<InputFile, T> read)
        where T : class => files.ReadOne(Settings, key, name, read);

    public override bool IsBeforeBranch(int day) => stage.Changes is [.., Change last] && day < last.FromDay;

    public override void NeedsDay(Key key, string kindOfDay, Func<DayKind, bool> isSuchADay) =>
        stage.NeedsDay(key, Epidemic.Regions, kindOfDay, isSuchADay);
}
