using CsCheck;
using Stride.Cluster.Checkpoints;
using Stride.Model.Core.Exchange;
using Stride.Model.Engine.Disease;
using Stride.Model.Engine.Saving;
using Stride.Model.Formats.Outputs;
using Stride.Model.Modules.Travel;

namespace Stride.Cluster.Tests.Checkpoints;

public sealed class CheckpointTests : IDisposable
{
    // Written by the first release, and never to be written again.
    private static readonly string Format1 = Repository.PathOf("tests/Stride.Cluster.Tests/Checkpoints/format_1");
    private static readonly string Stored = Path.Combine(Format1, "day_00004.checkpoint");

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_checkpoint_and_a_run_record_of_format_1_open_whole()
    {
        var checkpoint = CheckpointFile.Read(Stored);
        var record = RunRecordFile.Read(Path.Combine(Format1, "run.json"));
        Assert.Equal((record.RunId, 4, true), (checkpoint.RunId, checkpoint.State.Day, record.Finished));
        Assert.Equal((2, "r0=2"), record.Request.Changes.Select(change => (change.FromDay, change.Overrides[^1])).Single());
        Assert.Contains(("geopop_gen.population_size", "500"), record.Settings);
        Assert.All(record.Request.EarlierInputs, input => Assert.Equal(64, input.Sha256.Length));

        // The daily table of that run has the state after day 3.
        var day = new Results(Format1)
            .Table("daily.csv")[3]
            .Where(cell => cell.Key is not ("date" or "region"))
            .ToDictionary(cell => cell.Key, cell => Results.Number(cell.Value));
        var words = checkpoint.State.Records.Read(SavedHealth.Words.Topic).ToArray();
        Assert.Equal(day["susceptible"], words.Sum(word => (int)ulong.PopCount(word.Susceptible)));
        Assert.Equal(day["immune"], words.Sum(word => (int)ulong.PopCount(word.Immune)));
        Assert.Equal(day["cumulative_cases"] - day["recovered"], checkpoint.State.Records.Read(SavedHealth.Cases.Topic).Count());
        Assert.Equal(day["travellers_away"], checkpoint.State.Records.Read(TravelModule.Returns.Topic).Count());
        Assert.Equal(day["cumulative_cases"], checkpoint.Output.CumulativeCases[^1]);
        Assert.Equal(
            File.ReadLines(Path.Combine(Format1, "daily.csv")).Take(5).Sum(line => line.Length + 1),
            checkpoint.Output.Lengths["daily.csv"]
        );
    }

    [Fact]
    public void Any_cut_or_changed_byte_is_noticed()
    {
        byte[] whole = File.ReadAllBytes(Stored);
        Gen.Select(Gen.Int[0, whole.Length - 1], Gen.Byte)
            .Check(
                (position, flip) =>
                {
                    byte[] damaged =
                        flip < 128 ? whole[..position] : [.. whole[..position], (byte)(whole[position] ^ flip), .. whole[(position + 1)..]];
                    Assert.Throws<InvalidDataException>(() => CheckpointFile.Read(_scratch.Write("damaged", damaged)));
                }
            );
    }

    [Fact]
    public void A_store_keeps_the_last_two_and_passes_over_another_runs()
    {
        var (place, plan) = (new OutputPlace(_scratch.Folder), TestRun.Define(TestRun.Small).PlanPopulation());
        CheckpointStore store = new(place, "ours", plan, Serilog.Core.Logger.None);
        Array.ForEach([2, 4, 6], day => Save(store, day));
        Assert.Equal(
            ["day_00004.checkpoint", "day_00006.checkpoint"],
            Directory.GetFiles(_scratch.PathOf("checkpoints")).Select(Path.GetFileName).Order()
        );
        Assert.Equal((6, 4), (store.Latest()!.State.Day, store.Latest(lastDay: 5)!.State.Day));

        Save(new CheckpointStore(place, "theirs", plan, Serilog.Core.Logger.None), 8);
        Assert.Equal(6, store.Latest()!.State.Day);
        Assert.Null(new CheckpointStore(place, "ours", plan with { Seed = 99 }, Serilog.Core.Logger.None).Latest());

        static void Save(CheckpointStore store, int day) =>
            store.Save(new RunState(day, Inbox.Empty), new OutputMark(new long[day + 1], new Dictionary<string, long>()));
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.3)]
    public void By_default_checkpoints_take_a_few_percent_of_a_run(double secondsEach)
    {
        var (now, spent) = (TimeSpan.Zero, TimeSpan.Zero);
        CheckpointCadence cadence = new(null, () => now);
        Tally tally = default;
        tally.States[(int)HealthState.Susceptible] = 6_000_000;
        for (int day = 1; day < 5000; day++)
        {
            now += TimeSpan.FromSeconds(0.02);
            if (cadence.IsDue(day, [tally]))
            {
                (now, spent) = (now + TimeSpan.FromSeconds(secondsEach), spent + TimeSpan.FromSeconds(secondsEach));
                cadence.Taken(TimeSpan.FromSeconds(secondsEach));
            }
        }

        Assert.InRange(spent / now, 0.03, 0.05);
    }
}
