using System.Globalization;
using Stride.Model.Core.Settings;
using Stride.Model.Core.Text;
using Stride.Model.Engine;
using Stride.Model.Engine.Measures;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Modules.Reproduction;
using Stride.Model.Population.Geography;
using Stride.Model.Population.People;

namespace Stride.Model.Modules.Policies;

/// <summary>The policies of a configuration, which start and stop on dates or on the measures.</summary>
internal sealed record PoliciesModule(PolicyRule[] Rules) : EpidemicModule, IWantsRt
{
    public const string FileName = "policies.csv";

    public static ModuleDefinition Definition { get; } =
        new ModuleDefinition<PoliciesModule>("policies", PolicyKeys.Load) { Lists = [PolicyKeys.List], Files = [FileName] };

    public override ModuleDefinition GetDefinition() => Definition;

    public override IEnumerable<Measure> GetMeasures() => Rules.SelectMany(rule => (Measure[])[rule.InForce(), rule.Effect()]);

    public override void Check(Section settings, PopulationPlan population, Atlas atlas) => PolicyKeys.Check(settings, Rules, population);

    public override IPolicy CreatePolicy() => new AllRules(Array.ConvertAll(Rules, rule => new RulePolicy(rule)));

    public override IRunRecorder CreateWriter(ModuleOutputs outputs) => new PoliciesTable(Rules, outputs);

    private sealed class AllRules(RulePolicy[] policies) : IPolicy
    {
        public void Decide(PolicyDay day) => Array.ForEach(policies, policy => policy.Decide(day));
    }

    // A row for each spell in force. The stop is the first day without the policy, and is missing if the run ended first.
    private sealed class PoliciesTable(PolicyRule[] rules, ModuleOutputs outputs) : IRunRecorder
    {
        private readonly LineWriter _table = outputs.Open(FileName, ',', "policy,region,start_day,start_date,stop_day,stop_date");

        public void EndRun(MeasureHistory history)
        {
            IEnumerable<(string Policy, string Region, int Start, int Stop)> spells =
                from rule in rules
                from region in history.Regions
                from spell in Spells(history.Series(rule.InForce().Name, region))
                orderby spell.Start
                select (rule.Name, region, spell.Start, spell.Stop);
            foreach ((string policy, string region, int start, int stop) in spells)
            {
                AddDay(_table.Add(LineWriter.Cell(policy)).Add(LineWriter.Cell(region)), start);
                (stop < history.Days ? AddDay(_table, stop) : _table.Add("NA").Add("NA")).EndLine();
            }
        }

        private static IEnumerable<(int Start, int Stop)> Spells(IReadOnlyList<long> inForce) =>
            Enumerable
                .Range(0, inForce.Count)
                .Where(day => inForce[day] > 0 && (day == 0 || inForce[day - 1] == 0))
                .Select(start => (start, start + inForce.Skip(start).TakeWhile(value => value > 0).Count()));

        private LineWriter AddDay(LineWriter table, int day) =>
            table.Add(day).Add(outputs.Scenario.Epidemic.StartDate.AddDays(day).ToString("O", CultureInfo.InvariantCulture));
    }
}
