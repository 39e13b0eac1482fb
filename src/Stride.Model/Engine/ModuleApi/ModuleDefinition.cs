using Stride.Model.Core.Settings;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.Saving;

namespace Stride.Model.Engine.ModuleApi;

/// <summary>
/// What a module declares, whether or not a run uses it. Configurations, checkpoints and output folders go by these lists.
/// </summary>
/// <param name="name">Unique among the modules.</param>
internal abstract class ModuleDefinition(string name)
{
    public string Name { get; } = name;

    public IReadOnlyList<Key> Keys { get; init; } = [];

    /// <summary>Its lists, whose items have keys of their own.</summary>
    public IReadOnlyList<ItemList> Lists { get; init; } = [];

    /// <summary>All that it keeps from one day to the next: its columns and its queues of events.</summary>
    public IReadOnlyList<SavedTable> State { get; init; } = [];

    /// <summary>The result files of its own that it may write.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>What it counts in every run that has it on.</summary>
    public IReadOnlyList<Measure> Measures { get; init; } = [];

    /// <summary>The record that holds its settings.</summary>
    public abstract Type SettingsType { get; }

    /// <summary>Reads its keys. Null if they leave it off, and it then costs the run nothing.</summary>
    public abstract EpidemicModule? Load(ModuleInputs inputs);
}

internal sealed class ModuleDefinition<T>(string name, Func<ModuleInputs, T?> load) : ModuleDefinition(name)
    where T : EpidemicModule
{
    public override Type SettingsType => typeof(T);

    public override EpidemicModule? Load(ModuleInputs inputs) => load(inputs);
}
