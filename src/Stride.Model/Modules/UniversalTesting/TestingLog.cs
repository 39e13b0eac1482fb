using Stride.Model.Core.Exchange;
using Stride.Model.Core.Text;
using Stride.Model.Engine;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Engine.Policies;

namespace Stride.Model.Modules.UniversalTesting;

/// <summary>Writes unitest_planning.csv, and the [UNITEST] and [UNITEST-ISOLATE] lines of the event log.</summary>
internal sealed class TestingLog(UniversalTestingModule testing, ModuleOutputs outputs) : IRunRecorder
{
    public const string PlanningFile = "unitest_planning.csv";

    private readonly TestPlan _plan = TestPlan.Of(testing, outputs.Scenario);
    private readonly LineWriter _planning = outputs.Open(PlanningFile, ',', "day,georegion,id,size");
    private PolicyDecision _decision;

    public void Record(Order order, Inbox reports)
    {
        _decision = order.Phase == Phase.Advance ? new PolicyDecision(order.Decision) : _decision;
        if (order.Phase != Phase.Transmit)
        {
            return;
        }

        if (outputs.EventLog is { } log)
        {
            WriteTests(log, order.Day, reports.Read(UniversalTestingModule.IsolatedMembers).ToArray().ToLookup(member => member.Pool));
        }

        // No checkpoint comes after the last day, so the plan is written once however often the run was resumed or branched.
        if (order.Day == outputs.Scenario.Epidemic.Days - 1)
        {
            WritePlanning();
        }
    }

    private void WriteTests(LineWriter log, int day, ILookup<int, IsolatedMember> isolated)
    {
        for (int region = 0; region < outputs.Scenario.Atlas.RegionCount; region++)
        {
            if (_plan.CycleDay(region, day, _decision) is not { } cycleDay)
            {
                continue;
            }

            foreach (int pool in _plan.PoolsOn(cycleDay).Where(pool => _plan.Pools[pool].Region == region))
            {
                log.Add("[UNITEST]"u8).Add(day).Add(cycleDay).EndLine();
                foreach (IsolatedMember member in isolated[pool])
                {
                    log.Add("[UNITEST-ISOLATE]"u8).Add($"pool_id={_plan.NameOf(pool).Id}");
                    log.Add($"household_id={outputs.Labels.Of(PoolType.Household, member.Household)}");
                    log.Add($"indiv_id={outputs.Labels.Of(member.Person)}");
                    log.Add(member.IsInfected ? "infected?=true"u8 : "infected?=false"u8);
                    log.Add($"isolation_delay={testing.IsolationDelay}").Add($"sim_day={day}").EndLine();
                }
            }
        }
    }

    private void WritePlanning()
    {
        for (int cycleDay = 0; cycleDay < _plan.CycleLength; cycleDay++)
        {
            foreach (int pool in _plan.PoolsOn(cycleDay))
            {
                (string area, long id) = _plan.NameOf(pool);
                _planning.Add(cycleDay).Add(LineWriter.Cell(area)).Add(id).Add(_plan.Pools[pool].Size).EndLine();
            }
        }
    }
}
