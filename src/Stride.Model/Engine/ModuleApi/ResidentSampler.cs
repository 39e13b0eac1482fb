using System.Runtime.CompilerServices;
using Stride.Model.Core.Randomness;
using Stride.Model.Population.Geography;

namespace Stride.Model.Engine.ModuleApi;

/// <summary>
/// Picks each resident with some chance, jumping from one to the next by geometric gaps, so that the work follows those who are picked.
/// Each location has a stream of its own, so no cut into districts shows.
/// </summary>
internal sealed class ResidentSampler
{
    private readonly int _region;

    // Side by side, since each is read every day.
    private readonly (long Id, int People)[] _locations;

    public ResidentSampler(DistrictContext district)
    {
        _region = district.Region;
        (int first, int end) = district.Scenario.Map.LocationsOf(district.Number);
        _locations = Array.ConvertAll(district.Scenario.Population.Locations[first..end], location => (location.Place.Id, location.People));
    }

    public Walk Start(RandomKey key, double chance) => new(this, key, chance < 1 ? 1 / Math.Abs(PortableMath.Log(1 - chance)) : 0);

    internal struct Walk(ResidentSampler sampler, RandomKey key, double residentsPerGap)
    {
        /// <summary>The stream of the location of whoever was picked last, for further draws about them.</summary>
        public RandomStream Stream;

        private readonly ExponentialSampler _gaps = ExponentialSampler.Shared;
        private int _nextLocation;
        private int _first;
        private int _people = -1;
        private double _position;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Next(out int resident)
        {
            while (_people < 0 || !((_position += _gaps.Next(ref Stream, out _) * residentsPerGap) < _people))
            {
                if (_nextLocation == sampler._locations.Length)
                {
                    resident = 0;
                    return false;
                }

                _first += Math.Max(0, _people);
                (long id, _people) = sampler._locations[_nextLocation++];
                Stream = Location.KeyOf(key, sampler._region, id).Stream();
                _position = 0;
            }

            resident = _first + (int)_position;
            _position = (int)_position + 1;
            return true;
        }
    }
}
