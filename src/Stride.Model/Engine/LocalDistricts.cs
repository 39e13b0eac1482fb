using Stride.Model.Core.Exchange;
using Stride.Model.Core.Threading;
using Stride.Model.Population.People;

namespace Stride.Model.Engine;

/// <summary>All of a run's districts in one process, and the batches that they have sent each other.</summary>
internal sealed class LocalDistricts
{
    private List<Batch> _sent = [];

    /// <param name="scenario">The run.</param>
    /// <param name="built">Each district's population from an earlier run, if the phases that build it are skipped.</param>
    public LocalDistricts(Scenario scenario, DistrictPopulation[]? built = null)
    {
        All = new District[scenario.Map.Count];
        for (int number = 0; number < All.Length; number++)
        {
            All[number] = new District(scenario, number, built?[number]);
        }
    }

    public District[] All { get; }

    /// <summary>What the districts sent the director in the last step.</summary>
    public Inbox Reports() => new(_sent.FindAll(batch => batch.To == Batch.Director));

    /// <summary>Has every district carry out an instruction.</summary>
    /// <param name="instruction">The order, and the director's batches.</param>
    /// <param name="workers">The threads.</param>
    /// <param name="meanwhile">Done by one of them first, while the others start on the districts.</param>
    /// <param name="execute">Does one district's phase.</param>
    public void Step(Instruction instruction, WorkerPool workers, Action meanwhile, Func<District, Order, Inbox, PhaseResult> execute)
    {
        var inboxes = new List<Batch>?[All.Length];
        foreach (Batch batch in _sent.Concat(instruction.Batches).Where(batch => batch.To != Batch.Director))
        {
            (inboxes[batch.To] ??= []).Add(batch);
        }

        _sent = [];
        var results = new PhaseResult[All.Length];
        workers.For(All.Length + 1, item =>
        {
            if (item == 0)
            {
                meanwhile();
                return;
            }

            int number = item - 1;
            results[number] = execute(All[number], instruction.Order, new Inbox(inboxes[number] ?? []));

            // What it has read may be large, as when the population is built.
            inboxes[number] = null;
        });
        foreach (PhaseResult result in results)
        {
            _sent.AddRange(result.Batches);
        }
    }
}
