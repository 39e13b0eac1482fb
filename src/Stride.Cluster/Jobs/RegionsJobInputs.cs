using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using Stride.Cluster.Running;
using Stride.Cluster.Wire;
using Stride.Model.Engine;
using Stride.Model.Engine.Fitting;
using Stride.Model.Engine.Studies;
using Stride.Model.Modules;
using Stride.Model.Population.Geography;
using Stride.Model.Population.People;

namespace Stride.Cluster.Jobs;

/// <summary>The regions on which epidemics are run. A job's result is its <see cref="RunCurves"/>, unless it is a fit's.</summary>
/// <param name="regions">Where the people come from.</param>
/// <param name="memory">What one job takes.</param>
/// <param name="isFixed">Whether all jobs meet the same population.</param>
internal sealed partial class RegionsJobInputs(IReadOnlyList<RegionSource> regions, MemoryEstimate memory, bool isFixed) : SharedJobInputs
{
    public static RegionsJobInputs Read(PayloadReader reader)
    {
        Outline outline = JsonSerializer.Deserialize(reader.Read<byte>(), RegionsJson.Default.Outline)!;
        return new RegionsJobInputs(
            [.. outline.Regions.Select(region => region.Generated ?? ReadStored(region))],
            MemoryEstimate.OfPopulation(outline.People),
            outline.IsFixed
        );

        RegionSource ReadStored(RegionOutline region) =>
            new StoredRegion(
                region.Name,
                new StoredPopulation(
                    region.Locations,
                    reader.Read<byte>(),
                    reader.Read<int>(),
                    region.SlotsPerPerson,
                    reader.Read<PoolId>(),
                    null,
                    []
                )
            );
    }

    public static byte[] OrderFor(ulong populationSeed, Epidemic epidemic, DataComparison? comparison = null) =>
        JsonSerializer.SerializeToUtf8Bytes(new RunOrder(populationSeed, epidemic, comparison), RegionsJson.Default.RunOrder);

    public override long BytesFor(int jobs) =>
        (jobs * memory.Bytes) - (isFixed ? (long)((jobs - 1L) * memory.People * MemoryEstimate.PopulationBytes) : 0);

    public override JobFunction Open()
    {
        PopulationStock stock = new(regions);
        return (bytes, workers) =>
        {
            RunOrder order = JsonSerializer.Deserialize(bytes, RegionsJson.Default.RunOrder)!;
            return order.Comparison is { } comparison
                ? MemoryMarshal.AsBytes<double>(stock.Compare(order.PopulationSeed, order.Epidemic, comparison, workers)).ToArray()
                : stock.Run(order.PopulationSeed, order.Epidemic, workers).ToBytes();
        };
    }

    // A file's own ids stay behind: only logs use them.
    protected override void Write(PayloadWriter writer)
    {
        RegionOutline[] outlines =
        [
            .. regions.Select(region =>
                region is StoredRegion stored
                    ? new RegionOutline(region.Name, null, stored.People.Locations, stored.People.SlotsPerPerson)
                    : new RegionOutline(region.Name, (GeneratedRegion)region, [], 0)
            ),
        ];
        writer.Write([JobInputsKind.Regions]);
        Outline outline = new(outlines, memory.People, isFixed);
        writer.Write<byte>(JsonSerializer.SerializeToUtf8Bytes(outline, RegionsJson.Default.Outline));
        foreach (StoredRegion region in regions.OfType<StoredRegion>())
        {
            writer.Write<byte>(region.People.Ages);
            writer.Write<int>(region.People.HouseholdSizes);
            writer.Write<PoolId>(region.People.Pools);
        }
    }

    private sealed record RegionOutline(string Name, GeneratedRegion? Generated, Location[] Locations, int SlotsPerPerson);

    private sealed record Outline(RegionOutline[] Regions, int People, bool IsFixed);

    private sealed record RunOrder(ulong PopulationSeed, Epidemic Epidemic, DataComparison? Comparison);

    [JsonSourceGenerationOptions(Converters = [typeof(ModuleJsonConverter)])]
    [JsonSerializable(typeof(Outline))]
    [JsonSerializable(typeof(RunOrder))]
    private sealed partial class RegionsJson : JsonSerializerContext;
}
