using Stride.Model.Core.Randomness;
using Stride.Model.Core.Threading;
using Stride.Model.Spatial.Disease;
using Stride.Model.Spatial.Land;
using Stride.Model.Spatial.Parameters;
using Stride.Model.Spatial.People;

namespace Stride.Model.Spatial;

/// <summary>A SpatialSim population with its disease. It never changes once built, so all realisations share it.</summary>
internal sealed class SpatialWorld
{
    /// <summary>What a realisation takes at its peak, this included.</summary>
    public const int BytesPerPerson = 100;

    public SpatialWorld(SpatialSetup setup, WorkerPool workers)
    {
        Setup = setup;
        Clock = new Clock(Parameters);
        Microcells cells = new(
            setup.Territory,
            setup.Schools.Select(school => setup.Territory.Domain.Find(school.X, school.Y)!.Value),
            new RandomKey(setup.PopulationSeed, Purpose.HouseholdPlacement)
        );
        Tree = new MicrocellTree(cells);
        Population = new HouseholdBuilder(setup, cells).Build(workers);
        Places = new PlaceBuilder(setup, Population, Tree).Build(workers);
        KernelSampler = new KernelSampler(Population, Tree, Kernel.General(Parameters));
        PeopleByBand = Population.CountByBand();
        History = new NaturalHistory(Parameters, Clock, PeopleByBand);
        Rates = new Rates(Parameters, Clock, History);
        Fit = Rates.Fit(setup, Clock, Population.People, Places, workers);
    }

    public SpatialSetup Setup { get; }

    public ParameterSet Parameters => Setup.Parameters;

    public Clock Clock { get; }

    public MicrocellTree Tree { get; }

    public SpatialPopulation Population { get; }

    public Places Places { get; }

    public KernelSampler KernelSampler { get; }

    public int[] PeopleByBand { get; }

    public NaturalHistory History { get; }

    public Rates Rates { get; }

    public RateFit Fit { get; }

    /// <summary>At least 1: without admin units everyone is in the same.</summary>
    public int UnitCount => Math.Max(1, Setup.Territory.Units.Length);
}
