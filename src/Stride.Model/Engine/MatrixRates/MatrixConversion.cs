using Stride.Model.Population.People;

namespace Stride.Model.Engine.MatrixRates;

/// <summary>
/// Turns a survey's matrices, which average over everyone and over the week, into rates for those who attend a pool on the days that it
/// meets. docs/countries.md gives the method.
/// </summary>
internal sealed class MatrixConversion
{
    private const double WorkingDaysPerDay = 5.0 / 7;

    private readonly RegionMixing _region;

    // By age, the contacts on a working day that are left for the community.
    private readonly double[] _inCommunity;

    public MatrixConversion(ContactMatrices matrices, RegionMixing region)
    {
        _region = region;
        double[] other = ByAge(matrices.Other.At);
        _inCommunity = [.. other];
        (double[] school, SchoolShareMoved) = Convert(matrices.School, region.School);
        (double[] work, WorkShareMoved) = Convert(matrices.Work, region.Work);

        // Generated teachers are not among the members that the rules expect at school. They keep the rate of other workers.
        Set(PoolType.K12School, ByAge(age => region.School.Members[age] > 0 ? school[age] : work[age]));
        Set(PoolType.Workplace, work);
        Set(PoolType.PrimaryCommunity, region.PrimaryCommunity.Solve(other).Rates);
        Set(PoolType.SecondaryCommunity, region.SecondaryCommunity.Solve(_inCommunity).Rates);
        Set(PoolType.Household, ByAge(age => matrices.Home?.At(age) ?? PoolMixing.MostMates));

        void Set(PoolType type, double[] rates) => BySection[type.Row().ContactSection] = rates;
    }

    /// <summary>As <see cref="Transmission.ContactRates"/> holds them.</summary>
    public Dictionary<string, double[]> BySection { get; } = [];

    /// <summary>The share of all school contacts that are made in the community, since the schools cannot hold them.</summary>
    public double SchoolShareMoved { get; }

    public double WorkShareMoved { get; }

    private static double[] ByAge(Func<int, double> value) => [.. Enumerable.Range(0, Ages.Count).Select(value)];

    private (double[] Rates, double ShareMoved) Convert(ContactsByBand matrix, PoolMixing pools)
    {
        (Range Ages, double PerWorkingDay)[] bands =
        [
            .. matrix.Contacts.Select((contacts, band) => (matrix.AgesIn(band), contacts / WorkingDaysPerDay)),
        ];
        double[] wanted = new double[Ages.Count];
        foreach ((Range ages, double perWorkingDay) in bands.Where(band => pools.Members[band.Ages].Sum() > 0))
        {
            wanted.AsSpan(ages).Fill(perWorkingDay * _region.People[ages].Sum() / pools.Members[ages].Sum());
        }

        (double[] rates, double[] contacts) = pools.Solve(wanted);
        double[] made = ByAge(age => contacts[age] * pools.Members[age]);
        double total = 0;
        foreach ((Range ages, double perWorkingDay) in bands.Where(band => _region.People[band.Ages].Sum() > 0))
        {
            double people = _region.People[ages].Sum();
            total += perWorkingDay * people;
            foreach (ref double inCommunity in _inCommunity.AsSpan(ages))
            {
                inCommunity += Math.Max(0, perWorkingDay - (made[ages].Sum() / people));
            }
        }

        return (rates, total > 0 ? 1 - (made.Sum() / total) : 0);
    }
}
