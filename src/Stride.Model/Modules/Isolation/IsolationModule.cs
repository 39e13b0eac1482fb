using Stride.Model.Core.Settings;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Engine.Saving;

namespace Stride.Model.Modules.Isolation;

/// <summary>Keeps the people whom tracing or testing has found from all pools but their household, for a week.</summary>
/// <param name="LeavesHousehold">Whether they are kept from their household too.</param>
internal sealed record IsolationModule(bool LeavesHousehold) : EpidemicModule
{
    public const int Days = 7;

    public static readonly PersonColumn<bool> IsIsolated = new("isolation.is_isolated");

    // Each event is for its person and those who follow: its value is their number, so that a household takes one event.
    public static readonly PersonEvents<int> Starts = new("isolation.starts");
    public static readonly PersonEvents<int> Ends = new("isolation.ends");

    /// <summary>Isolations that started yesterday, after that day's presence was fixed.</summary>
    public static readonly PersonEvents<int> LateStarts = new("isolation.late_starts");

    public static readonly Measure Isolated = new("people_isolated", MeasureKind.Running);

    private static readonly Key<bool> FromHousehold = Key.Switch("is_isolated_from_household").Or("false").InBranch()
        .Means("If true, people in isolation do not meet their own household either.");

    public static ModuleDefinition Definition { get; } =
        new ModuleDefinition<IsolationModule>("isolation", Load)
        {
            Keys = [FromHousehold],
            State = [IsIsolated, Starts, Ends, LateStarts],
            Measures = [Isolated],
        };

    public override ModuleDefinition GetDefinition() => Definition;

    public override DistrictModule InDistrict(DistrictContext district) => new IsolationInDistrict(LeavesHousehold, district);

    private static IsolationModule? Load(ModuleInputs inputs)
    {
        if (inputs.Epidemic.Modules.Any(module => module is IIsolatesPeople))
        {
            return new IsolationModule(inputs.Settings.Get(FromHousehold));
        }

        inputs.Settings.ExplainUnused([FromHousehold], "neither contact tracing nor universal testing is on, so nobody is isolated");
        return null;
    }
}

/// <summary>Marks a module that needs <see cref="IsolationModule"/>, which must come after it in the list of modules.</summary>
internal interface IIsolatesPeople;
