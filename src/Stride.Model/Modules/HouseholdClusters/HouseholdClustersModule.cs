using Stride.Model.Core.Exchange;
using Stride.Model.Core.Settings;
using Stride.Model.Engine;
using Stride.Model.Engine.Calendars;
using Stride.Model.Engine.ModuleApi;
using Stride.Model.Engine.Transmission;
using Stride.Model.Population.Geography;
using Stride.Model.Population.People;

namespace Stride.Model.Modules.HouseholdClusters;

/// <summary>On clustering days, the households of a cluster (a "bubble") meet, and have fewer contacts in the communities.</summary>
/// <param name="Intensity">The chance that two members of different households meet on a day.</param>
internal sealed record HouseholdClustersModule(double Intensity) : EpidemicModule, IContactAdjuster
{
    public static readonly Key<double> IntensityKey = Key.Share("cnt_intensity_householdCluster").Or("0").InBranch()
        .Means("The chance, each day, that two people from different households of the same household cluster meet.");

    private static readonly Topic<ClusterMember> Sizes = new("household_clusters.sizes");

    private enum Step
    {
        SendSizes,
        SendTraits,
        ReceiveTraits,
    }

    public static ModuleDefinition Definition { get; } =
        new ModuleDefinition<HouseholdClustersModule>("household_clusters", Load) { Keys = [IntensityKey] };

    public override ModuleDefinition GetDefinition() => Definition;

    public override DistrictModule InDistrict(DistrictContext district) => new ClusterSizes(district);

    public override IEnumerable<Order> BeforeDay(int day, DirectorContext director) =>
        day == director.FirstDay ? Enum.GetValues<Step>().Select(step => director.Round(this, (int)step, day)) : [];

    public override void KeepAway(Epidemic epidemic, Attendance attendance)
    {
        for (int region = 0; region < epidemic.Regions.Length; region++)
        {
            if (attendance.KindOfDay(region).HouseholdClustering)
            {
                attendance.Open(region, PoolType.HouseholdCluster);
            }
        }
    }

    public void Adjust(DayKind day, ContactAdjustments contacts)
    {
        if (day.HouseholdClustering)
        {
            contacts.MeetInClusters(Intensity);
        }
    }

    public override void Check(Section settings, PopulationPlan population, Atlas atlas)
    {
        if (!population.HasMembers(PoolType.HouseholdCluster))
        {
            settings.MarkIdle(IntensityKey, "the population has no household clusters");
        }
    }

    private static HouseholdClustersModule? Load(ModuleInputs inputs)
    {
        if (inputs.Settings.Get(IntensityKey) is not (> 0 and double intensity))
        {
            return null;
        }

        inputs.NeedsDay(IntensityKey, "household_clustering day", day => day.HouseholdClustering);
        return new HouseholdClustersModule(intensity);
    }

    private readonly record struct ClusterMember(PersonId Person, PoolId Cluster, int Size);

    // Only a cluster's host knows its size, and only homes know the households, but the hosts of clusters and communities need both.
    private sealed class ClusterSizes(DistrictContext district) : DistrictModule
    {
        public override void Round(Order order, Inbox inbox, Outbox outbox)
        {
            switch ((Step)order.Round)
            {
                case Step.SendSizes:
                    SendSizes(outbox.Open(Sizes));
                    break;
                case Step.SendTraits:
                    SendTraits(inbox, outbox.Open(Topics.Traits));
                    break;
                default:
                    district.Host.Members.Receive(inbox);
                    break;
            }
        }

        private void SendSizes(Outbox.Writer<ClusterMember> sizes)
        {
            foreach (PoolId cluster in district.HostedPools(PoolType.HouseholdCluster))
            {
                ReadOnlySpan<Member> members = district.Population.Rosters.Of(cluster);
                foreach (Member member in members)
                {
                    sizes.Send(district.Scenario.Map.HomeOf(member.Person), new ClusterMember(member.Person, cluster, members.Length));
                }
            }
        }

        private void SendTraits(Inbox inbox, Outbox.Writer<TraitUpdate> traits)
        {
            Residents residents = district.Residents;
            foreach ((PersonId person, PoolId cluster, int size) in inbox.Read(Sizes).ToArray())
            {
                int resident = residents.IndexOf(person);
                (int start, int end) = residents.HouseholdOf(resident);
                int outsiders = size;
                for (int housemate = start; housemate < end; housemate++)
                {
                    outsiders -= residents.PoolsOf(housemate).Contains(cluster) ? 1 : 0;
                }

                foreach (PoolId pool in residents.PoolsOf(resident))
                {
                    if (pool == cluster || pool.Type is PoolType.PrimaryCommunity or PoolType.SecondaryCommunity)
                    {
                        var count = MemberTraits.OfCount(pool == cluster ? resident - start : outsiders);
                        traits.Send(district.Scenario.Map.HostOf(pool), new TraitUpdate(pool, person, count));
                    }
                }
            }
        }
    }
}
