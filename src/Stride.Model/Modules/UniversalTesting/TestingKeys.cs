using Stride.Model.Core.Settings;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Modules.Policies;

namespace Stride.Model.Modules.UniversalTesting;

/// <summary>Reads the settings of universal testing.</summary>
internal static class TestingKeys
{
    public static readonly Key<int> TestsADay = Key.Whole("unitest_n_tests_per_day", 0, int.MaxValue).Or("0").InBranch()
        .Means(
            "The number of test pools that are tested on each day of universal testing. A "
                + "test pool is a group of households that share one test."
        );

    public static readonly Key<string> AllocationName = Key.Text("unitest_pool_allocation").InBranch()
        .Means("A CSV file that assigns households to test pools.");

    public static readonly Key<int> PoolSize = Key.Whole("unitest_pool_size", 0, 1_000_000).Or("0").InBranch()
        .Means(
            "The most people in a test pool. It is required unless `unitest_pool_allocation` is set; "
                + "then it only replaces `$unitest_pool_size` in that file's name."
        );

    private const int LongestDelay = 1000;
    private const string SizeInName = "$unitest_pool_size";

    private static readonly Key<double> FalseNegatives = Key.Real("unitest_fnr", -1, 1).Or("-1").InBranch()
        .Means("The share of false negative tests in universal testing. While it is below 0, universal testing is off.");

    private static readonly Key<double> TestCompliance = Key.Share("unitest_test_compliance").Or("0").InBranch()
        .Means("The chance that a household takes part when its pool is tested.");

    private static readonly Key<double> IsolationCompliance = Key.Share("unitest_isolation_compliance").Or("0").InBranch()
        .Means("With the strategy `isolate-pool`, the chance that a household in a positive pool goes into isolation.");

    private static readonly Key<int> IsolationDelay = Key.Whole("unitest_isolation_delay", 0, LongestDelay).Or("1").InBranch()
        .Means("With the strategy `isolate-pool`, the number of days until isolation starts, counted from the day after the test.");

    private static readonly Key<int> DetectableDelay = Key.Whole("unitest_detectable_delay", 0, LongestDelay).Or("2").InBranch()
        .Means("The number of days after infection from which a test can detect it.");

    private static readonly Key<string> Strategy = Key.OneOf("unitest_isolation_strategy", "isolate-pool", "trace")
        .Or("isolate-pool")
        .InBranch()
        .Means(
            "What follows a positive test. `isolate-pool` isolates the pool's households. "
                + "`trace` makes its infected members index cases of contact tracing."
        );

    public static IReadOnlyList<Key> All { get; } =
    [TestsADay, FalseNegatives, AllocationName, PoolSize, TestCompliance, IsolationCompliance, IsolationDelay, DetectableDelay, Strategy];

    public static UniversalTestingModule? Load(ModuleInputs inputs)
    {
        Section settings = inputs.Settings;
        if (settings.Get(TestsADay) == 0)
        {
            settings.ExplainUnused(All, $"{TestsADay.Name} is 0", TestsADay);
            return null;
        }

        if (settings.Get(FalseNegatives) < 0)
        {
            string reason = $"universal testing is off until {FalseNegatives.Name}, the share of false negatives, is 0 or more";
            settings.MarkIdle(TestsADay, reason, FalseNegatives);
            settings.ExplainUnused(All, reason, FalseNegatives);
            return null;
        }

        if (!PolicyKeys.AnySwitchesOn(settings, PolicyKeys.Testing))
        {
            inputs.NeedsDay(TestsADay, "universal_testing day", day => day.UniversalTesting);
        }
        UniversalTestingModule testing = new()
        {
            TestsADay = settings.Get(TestsADay),
            FalseNegatives = settings.Get(FalseNegatives),
            TestCompliance = settings.Get(TestCompliance),
            DetectableDelay = settings.Get(DetectableDelay),
            MakesIndexCases = settings.Get(Strategy) == "trace",
        };
        if (testing.TestCompliance == 0)
        {
            settings.MarkIdle(TestsADay, $"{TestCompliance.Name} is 0, so nobody takes part", TestCompliance);
        }

        return WithPools(WithIsolation(testing, settings), inputs);
    }

    private static UniversalTestingModule WithIsolation(UniversalTestingModule testing, Section settings)
    {
        if (testing.MakesIndexCases)
        {
            settings.ExplainUnused([IsolationCompliance, IsolationDelay], $"{Strategy.Name} is trace", Strategy);
            return testing;
        }

        if (settings.Get(IsolationCompliance) == 0)
        {
            settings.MarkIdle(TestsADay, $"{IsolationCompliance.Name} is 0, so nobody isolates", IsolationCompliance);
        }

        return testing with { IsolationCompliance = settings.Get(IsolationCompliance), IsolationDelay = settings.Get(IsolationDelay) };
    }

    private static UniversalTestingModule? WithPools(UniversalTestingModule testing, ModuleInputs inputs)
    {
        Section settings = inputs.Settings;
        if (!settings.Has(AllocationName))
        {
            if (settings.Get(PoolSize) == 0)
            {
                settings.Reject(PoolSize, $"universal testing needs the most people in a test pool, or else {AllocationName.Name}");
            }

            return testing with { PoolSize = Math.Max(1, settings.Get(PoolSize)) };
        }

        string name = settings.Get(AllocationName)!;
        settings.ExplainUnused([PoolSize], $"{AllocationName.Name} gives the pools, and its name has no {SizeInName}");
        if (name.Contains(SizeInName, StringComparison.Ordinal))
        {
            name = name.Replace(SizeInName, $"{settings.Get(PoolSize)}", StringComparison.Ordinal);
        }

        AllocationFile? allocation = inputs.ReadNamed(AllocationName, name, AllocationFile.Read);
        return allocation is null ? null : testing with { Allocation = allocation };
    }
}
