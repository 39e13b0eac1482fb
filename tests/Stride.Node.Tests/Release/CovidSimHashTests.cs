namespace Stride.Node.Tests.Release;

public sealed class CovidSimHashTests : ProcessTest
{
    [Theory]
    [InlineData("report9")]
    [InlineData("current")]
    public void A_later_edition_gives_its_pinned_bytes(string edition)
    {
        Directory.CreateDirectory(Scratch.PathOf("out"));
        Stride(0, [.. CovidSimTests.WriteExample(Scratch), .. $"--edition {edition} /NR:2 /O:out/run 1 2 3 4".Split(' ')]);
        GoldenHashes.Check($"covidsim_{edition}", Scratch.PathOf("out"));
    }
}
