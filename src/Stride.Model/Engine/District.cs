using Stride.Model.Core.Exchange;
using Stride.Model.Core.Storage;
using Stride.Model.Engine.Relocation;
using Stride.Model.Population.Generation;
using Stride.Model.Population.People;

namespace Stride.Model.Engine;

/// <summary>What a district hands over at the end of a phase.</summary>
/// <param name="Batches">For other districts, itself and the director, to be read in the next phase.</param>
/// <param name="Travel">At the end of a day on which people may travel, its account of that.</param>
internal sealed record PhaseResult(IReadOnlyList<Batch> Batches, TravelCount? Travel = null);

/// <summary>
/// A run of neighbouring locations: it owns its residents' health and hosts the pools at its locations.
/// It knows nothing of threads or nodes: orders and batches go in, and batches come out.
/// </summary>
internal sealed class District
{
    private readonly Scenario _scenario;
    private readonly ChunkPool _pool = new();
    private readonly Outbox _outbox;
    private DistrictBuilder? _builder;
    private DistrictEpidemic? _epidemic;

    /// <param name="scenario">The run.</param>
    /// <param name="number">Which of its districts this is.</param>
    /// <param name="population">The district's population from an earlier run, if the phases that build it are skipped.</param>
    public District(Scenario scenario, int number, DistrictPopulation? population = null)
    {
        _scenario = scenario;
        Number = number;
        Population = population;
        _outbox = new Outbox(number, scenario.Map.Count, _pool);
    }

    public int Number { get; }

    /// <summary>Null until it is built.</summary>
    public DistrictPopulation? Population { get; private set; }

    public PhaseResult Execute(Order order, Inbox inbox)
    {
        switch (order.Phase)
        {
            case Phase.Populate:
                _builder = new DistrictBuilder(_scenario.Population, _scenario.Atlas, _scenario.Map, Number);
                _builder.Populate(inbox, _outbox);
                break;
            case Phase.Deal:
                _builder!.Deal(inbox, _outbox);
                break;
            case Phase.Enrol:
                _builder!.Enrol(inbox, _outbox);
                break;
            case Phase.Seat:
                Population = _builder!.Seat(inbox);
                _builder = null;
                break;
            default:
                _epidemic ??= new DistrictEpidemic(_scenario, Number, Population!, _pool);
                _epidemic.Execute(order, inbox, _outbox);
                break;
        }

        IReadOnlyList<Batch> batches = _outbox.Seal();
        if (order.Phase is Phase.Infect or Phase.Seed && batches.Any(batch => batch.To != Batch.Director))
        {
            // A checkpoint or another module's round may come next, and nobody would read it.
            throw new InvalidOperationException("A module sent records to a district as people were infected. Queue them for tomorrow.");
        }

        return new PhaseResult(batches, order.Phase == Phase.Infect ? _epidemic!.Context.Relocations?.Count : null);
    }
}
