using PublicApiGenerator;
using Stride.Model;

namespace Stride.Cluster.Tests;

public class PublicApiTests
{
    // What is in the snapshot has been released, so a change may only add to it.
    [Fact]
    public void The_public_types_are_those_of_the_snapshot()
    {
        ApiGeneratorOptions options = new() { IncludeAssemblyAttributes = false };
        string api = string.Join(
            '\n',
            new[] { typeof(InputException), typeof(Simulation) }.Select(type => type.Assembly.GeneratePublicApi(options).Trim())
        );
        Assert.Equal(
            File.ReadAllText(Repository.PathOf("tests/Stride.Cluster.Tests/PublicApi.txt")).Trim().ReplaceLineEndings(),
            api.ReplaceLineEndings()
        );
    }
}
